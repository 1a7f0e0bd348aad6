import type { Weights } from '../pronunciation/lts/network'
import type { Direction, ModelContent } from '../pronunciation/lts/train'
import type { TrainingSet } from '../pronunciation/lts/training-set'
import type { RunningJob } from '../runtime/job'
import { batchThreadCount, type Lane, onLane, type TaskQueue } from '../runtime/lanes'
import type server from './lexicon.worker'

export type LexiconPool = TaskQueue<typeof server>

export function lexiconPool(lane: Lane = 'batch'): LexiconPool {
  return onLane(lane, 'lexicon', { atOnce: lane === 'batch' ? batchThreadCount : 1 })
}

/** Trains the two directions at once. */
export async function trainOn(pool: LexiconPool, set: TrainingSet, job: RunningJob): Promise<ModelContent> {
  job.progress({ done: 0, detail: 'Aligning letters with phones' })
  const draft = await pool.run('draftModel', set, { signal: job.signal })
  const train = (direction: Direction): Promise<Weights> =>
    pool.run('trainWeights', { draft, direction }, direction === 'forward' ? job : { signal: job.signal })
  const [forward, backward] = await Promise.all([train('forward'), train('backward')])
  return { ...draft, weights: { forward, backward } }
}
