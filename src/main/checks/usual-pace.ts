import { flagMask } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { setFindings } from '../takes/edits'
import { checksVersion } from './sound/limits'
import { fewestTakes, judgePace, type UsualPace, usualPaceOf } from './sound/pace'

const recentTakes = 300

/**
 * A synthesiser standing in for a speaker has a pace of its own, so the two are never compared. Nor are
 * paces from an earlier version of the checks, which counted letters otherwise.
 */
export function usualPace(
  { db }: Pick<Project, 'db'>,
  speaker: SpeakerId,
  synthetic = false
): UsualPace | undefined {
  const takes = db
    .prepare<[SpeakerId, number], { pace: number; cut: number }>(
      `SELECT pace, flags & ~dismissed & ${flagMask(['cut-off'])} AS cut FROM takes INDEXED BY takes_by_speaker
       WHERE speaker_id = ? AND synthetic = ? AND pace IS NOT NULL AND trashed_at IS NULL
         AND checks_version >= ${checksVersion}
       ORDER BY id DESC LIMIT ${recentTakes}`
    )
    .all(speaker, Number(synthetic))
    .reverse()
  // A take that is cut off lacks some of its letters, so it has a say only while there are too few others.
  const whole = takes.filter(({ cut }) => !cut)
  return usualPaceOf((whole.length >= fewestTakes ? whole : takes).map(({ pace }) => pace))
}

/** Judges all of a speaker's takes again, since each new one moves the usual pace. */
export function refreshPace(project: Pick<Project, 'db'>, speaker: SpeakerId): void {
  const usual = [usualPace(project, speaker, false), usualPace(project, speaker, true)]
  const rows = project.db.prepare<
    [SpeakerId],
    { id: TakeId; pace: number | null; synthetic: number; flagged: number }
  >(`SELECT id, pace, synthetic, flags & ${flagMask(['pace'])} AS flagged FROM takes WHERE speaker_id = ?`)
  inTransaction(project.db, () => {
    for (const { id, pace, synthetic, flagged } of rows.all(speaker)) {
      const findings = judgePace(pace, usual[synthetic])
      if (findings.length > 0 !== flagged > 0) setFindings(project, id, ['pace'], findings)
    }
  })
}
