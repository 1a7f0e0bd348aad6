import { z } from 'zod'
import { parseJson } from '../../../common/json'
import type { Database } from '../../project/database'
import { hearingReader, type HearingRow, writeHearing } from '../../takes/hearings'
import type { TakeInput } from '../../takes/inputs'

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

export interface Hearing extends Omit<HearingRow, 'evidence'> {
  evidence: HearingEvidence
}

export function hearingStamp(model: { stamp: string }): string {
  return `${model.stamp} ${hearingVersion}`
}

export function storeHearing(db: Database, hearing: Hearing): void {
  writeHearing(db, { ...hearing, evidence: JSON.stringify(hearing.evidence) })
}

/** Those of the takes that this model has not heard as they are now. */
export function unheardTakes(db: Database, takes: TakeInput[], model: { stamp: string }): TakeInput[] {
  const hearingOf = hearingReader(db)
  return takes.filter((take) => hearingOf(take)?.recogniser !== hearingStamp(model))
}

/** What a recogniser found holds after that recogniser is removed, and on a computer that has none. */
export function storedEvidence(db: Database): (take: TakeInput) => HearingEvidence | undefined {
  const hearingOf = hearingReader(db)
  return (take) => parseJson(hearingOf(take)?.evidence, Evidence)
}
