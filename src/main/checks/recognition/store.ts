import { z } from 'zod'
import type { TakeId } from '../../../common/contracts/ids'
import { parseJson } from '../../../common/json'
import type { Database } from '../../project/database'
import { inputOf, type TakeInput } from '../../takes/inputs'

/** Raised when the signs or their weights change, so that takes are heard again. */
const hearingVersion = 2

/** A word's place in the written text, what seems to have become of it, and the log odds that it was misread. */
const WordScore = z.tuple([z.number(), z.number(), z.enum(['changed', 'skipped', 'added']), z.number()])
export type WordScore = z.infer<typeof WordScore>

const Evidence = z.object({
  /** The text's cost with the audio, as a share of its cost without: near 0 if well heard, 1 if the audio is no help. */
  misfit: z.number().nullable(),
  words: z.array(WordScore)
})
export type HearingEvidence = z.infer<typeof Evidence>

export interface Hearing {
  take: TakeId
  /** The stamp of the take's input. */
  input: string
  recogniser: string
  heard: string
  evidence: HearingEvidence
}

export function hearingStamp(model: { stamp: string }): string {
  return `${model.stamp} ${hearingVersion}`
}

/** A take that has gone, or whose input has changed meanwhile, is passed over. */
export function storeHearing(db: Database, hearing: Hearing): void {
  if (inputOf({ db }, hearing.take)?.stamp !== hearing.input) return
  db.prepare(
    `INSERT OR REPLACE INTO hearings (take_id, recogniser, input, heard, evidence)
     VALUES (@take, @recogniser, @input, @heard, @evidence)`
  ).run({ ...hearing, evidence: JSON.stringify(hearing.evidence) })
}

/** Those of the takes that this model has not heard as they are now. */
export function unheardTakes(db: Database, takes: TakeInput[], model: { stamp: string }): TakeInput[] {
  const isHeard = db.prepare('SELECT 1 FROM hearings WHERE take_id = ? AND input = ? AND recogniser = ?')
  return takes.filter(({ id, stamp }) => !isHeard.get(id, stamp, hearingStamp(model)))
}

/** What a recogniser found holds after that recogniser is removed, and on a computer that has none. */
export function storedEvidence(db: Database): (take: TakeInput) => HearingEvidence | undefined {
  const stored = db
    .prepare<[TakeId, string], string>('SELECT evidence FROM hearings WHERE take_id = ? AND input = ?')
    .pluck()
  return ({ id, stamp }) => parseJson(stored.get(id, stamp), Evidence)
}
