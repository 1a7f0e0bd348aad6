import { UserError } from '../../common/failure'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { parseSpokenForm, type SpokenForm } from '../../common/contracts/spoken-form'
import type { FrameSpan } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { inputStamp, wordsState } from './rows'

type Store = Pick<Project, 'db'>

/** What every analysis of a take works on. */
export interface TakeInput {
  id: TakeId
  speaker: SpeakerId
  file: string
  synthetic: boolean
  rateHz: number
  frames: number
  text: string
  spokenForm: SpokenForm
  /** The trim, or else the whole take. Results are still given in the frames of the whole take. */
  kept: FrameSpan
  /** Changes with the kept audio, the text and its spoken form. An analysis stores it, and is stale once it differs. */
  stamp: string
}

type Row = Omit<TakeInput, 'kept' | 'synthetic' | 'spokenForm'> &
  FrameSpan & { synthetic: number; spokenForm: string }

const selectInputs = `
  SELECT takes.id, speaker_id AS speaker, file, synthetic, rate_hz AS rateHz, frames, text, spoken_form AS spokenForm,
    coalesce(trim_start_frame, 0) AS startFrame, coalesce(trim_end_frame, frames) AS endFrame, ${inputStamp} AS stamp
  FROM takes`
const asked = 'JOIN json_each(@takes) AS asked ON asked.value = takes.id'

function select({ db }: Store, clauses: string, parameters: object): TakeInput[] {
  return db
    .prepare<[object], Row>(`${selectInputs} ${clauses}`)
    .all(parameters)
    .map(({ startFrame, endFrame, synthetic, spokenForm, ...row }) => ({
      ...row,
      synthetic: synthetic === 1,
      spokenForm: parseSpokenForm(spokenForm),
      kept: { startFrame, endFrame }
    }))
}

/** Of those of these takes that exist, in the order asked for. */
export function inputsOf(store: Store, takes: readonly TakeId[]): TakeInput[] {
  return select(store, `${asked} ORDER BY asked.key`, { takes: JSON.stringify(takes) })
}

export function inputOf(store: Store, take: TakeId): TakeInput | undefined {
  return select(store, 'WHERE id = @take', { take })[0]
}

export function getInput(store: Store, take: TakeId): TakeInput {
  const input = inputOf(store, take)
  if (!input) throw new UserError('no-such-take', 'That take is no longer in the project.')
  return input
}

/** Of those of these takes whose sound has not been checked as it is now kept, by this version of the checks. */
export function unmeasuredInputs(store: Store, takes: readonly TakeId[], version: number): TakeInput[] {
  return select(
    store,
    `${asked} WHERE checks_version < @version OR checked_input <> ${inputStamp} ORDER BY asked.key`,
    { takes: JSON.stringify(takes), version }
  )
}

/** The speaker's own voice, in the order recorded, without the trash. */
export function spokenInputs(store: Store, speaker: SpeakerId): TakeInput[] {
  return select(store, 'WHERE speaker_id = @speaker AND trashed_at IS NULL AND NOT synthetic ORDER BY id', {
    speaker
  })
}

/** Every take that is not in the trash. */
export function allTakeIds({ db }: Store): TakeId[] {
  return db.prepare<[], TakeId>('SELECT id FROM takes WHERE trashed_at IS NULL').pluck().all()
}

export function speakersWithTakes({ db }: Store): SpeakerId[] {
  return db.prepare<[], SpeakerId>('SELECT DISTINCT speaker_id FROM takes').pluck().all()
}

/** The takes whose sound or words, as they now are, this version of the checks has not judged. It reads every take. */
export function countUnchecked({ db }: Store, version: number): number {
  return db
    .prepare<[number], number>(
      `SELECT count(*) FROM takes WHERE +trashed_at IS NULL AND (checks_version < ? OR ${wordsState} = 'unchecked')`
    )
    .pluck()
    .get(version)!
}
