import { z } from 'zod'
import { type Flag, flagNames } from './flags'
import { ScriptId, SessionId, SpeakerId } from './ids'
import type { Session, Take } from './takes'

export const ReviewView = z.enum(['all', 'flagged', 'best', 'flagged-best', 'retakes', 'noted', 'trash'])
export const ReviewSort = z.enum(['worst', 'prompt', 'time', 'length', 'loudness', 'noise', 'pitch', 'pace'])

export const ReviewQuery = z.object({
  view: ReviewView,
  sort: ReviewSort,
  descending: z.boolean().optional(),
  speaker: SpeakerId.optional(),
  script: ScriptId.optional(),
  session: SessionId.optional(),
  flag: z.enum(flagNames).optional(),
  /** Words that must all be in the prompt's id, the text or the note. */
  search: z.string().max(500).optional()
})

export type ReviewView = z.infer<typeof ReviewView>
export type ReviewSort = z.infer<typeof ReviewSort>
export type ReviewQuery = z.infer<typeof ReviewQuery>

export interface ReviewRow extends Take {
  /** Whether its prompt is in its speaker's retake queue. */
  queued: boolean
}

/** Only `trashed` counts takes in the trash. */
export interface TakeCounts {
  takes: number
  best: number
  flagged: number
  /** These two leave out unwanted prompts, which are not exported. */
  flaggedBest: number
  faultyBest: number
  unchecked: number
  trashed: number
  retakes: number
  byFlag: Record<Flag, number>
}

export const driftMeasures = ['loudnessLufs', 'noiseDbfs', 'pitchHz', 'pace'] as const
export type DriftMeasure = (typeof driftMeasures)[number]

/** Half of a session's takes lie between `low` and `high`. */
export interface Spread {
  low: number
  median: number
  high: number
}

export interface SessionSummary extends Session {
  takes: number
  measures: Record<DriftMeasure, Spread | null>
}
