import type { SentenceId } from '../../common/contracts/ids'
import { scanCandidates } from '../corpus/features'
import { readStrictness } from '../corpus/strictness'
import type { Job } from '../runtime/job'
import { type Pool, PoolBuilder } from './engine/pool'
import { addToPool, unitAt } from './keys'
import { type CorpusCounts, countSentence, emptyCounts } from './marytts/reports'
import type { ProjectReader } from './project-reader'
import { moodOf } from './readability/mood'
import type { ScriptState } from './script-state'
import { moodIn } from './survey-store'

/** A pool that starts with the recorded prompts and the script's own, and goes on with what may be picked. */
export interface Candidates {
  pool: Pool
  kept: number[]
  candidates: Int32Array
  /** By sentence of the pool. A prompt that is not from the corpus has id 0. */
  ids: SentenceId[]
  moods: Uint8Array
  /** Empty unless asked for. */
  counts: CorpusCounts
}

const usualMaxPhones = 120
const sentencesPerReport = 8192

export function loadCandidates(
  reader: ProjectReader,
  state: ScriptState,
  withCounts: boolean,
  job: Job
): Candidates {
  const { survey, excludedIds } = state
  const builder = new PoolBuilder(
    survey.summary.eligible * Math.min(survey.summary.maxPhones, usualMaxPhones)
  )
  const prompts = [...state.recorded, ...state.own]
  const kept = prompts.map(({ features }) => addToPool(builder, features))
  const ids = prompts.map(({ id }) => id ?? (0 as SentenceId))
  const moods = prompts.map(({ text }) => moodOf(text))
  const counts = emptyCounts()
  const units: number[] = []
  let seen = 0
  scanCandidates(reader.corpus, readStrictness(reader.db), (id, features) => {
    seen++
    if (seen % sentencesPerReport === 0) {
      job.throwIfCancelled()
      job.progress({ done: seen, total: survey.summary.reliable, detail: 'Loading sentences' })
    }
    if (withCounts) {
      units.length = features.length
      for (let at = 0; at < features.length; at++) units[at] = unitAt(builder, features, at)
      countSentence(counts, units)
    }
    if (!survey.verdicts[id] || excludedIds.has(id)) return
    addToPool(builder, features)
    ids.push(id)
    moods.push(moodIn(survey.verdicts[id]))
  })
  const candidates = new Int32Array(ids.length - kept.length).map((_, index) => kept.length + index)
  return { pool: builder.finish(), kept, candidates, ids, moods: Uint8Array.from(moods), counts }
}
