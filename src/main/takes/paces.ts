import { flagMask } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import type { Project } from '../project/project'
import { activeFlags } from './rows'

type Store = Pick<Project, 'db'>

/** The paces of a speaker's latest takes, oldest first, as measured by this version of the checks. */
export function latestPaces(
  { db }: Store,
  query: { speaker: SpeakerId; synthetic: boolean; version: number; count: number }
): { pace: number; isCutOff: number }[] {
  return db
    .prepare<[object], { pace: number; isCutOff: number }>(
      `SELECT pace, ${activeFlags} & ${flagMask(['cut-off'])} AS isCutOff FROM takes INDEXED BY takes_by_speaker
       WHERE speaker_id = @speaker AND synthetic = @synthetic AND pace IS NOT NULL AND trashed_at IS NULL
         AND checks_version >= @version
       ORDER BY id DESC LIMIT @count`
    )
    .all({ ...query, synthetic: Number(query.synthetic) })
    .reverse()
}

interface PacedTake {
  id: TakeId
  pace: number | null
  synthetic: number
  isFlagged: number
}

export function pacedTakes({ db }: Store, speaker: SpeakerId): PacedTake[] {
  return db
    .prepare<[SpeakerId], PacedTake>(
      `SELECT id, pace, synthetic, flags & ${flagMask(['pace'])} AS isFlagged FROM takes WHERE speaker_id = ?`
    )
    .all(speaker)
}
