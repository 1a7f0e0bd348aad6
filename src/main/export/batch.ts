import { basename } from 'node:path'
import type { AudioSettings } from '../../common/contracts/conversion'
import { type Outcome, UserError } from '../../common/failure'
import { countOf, formatCount, formatLevel } from '../../common/format'
import { median } from '../../common/statistics'
import { gainsDb, isSilent, needsAllClips } from '../audio/levelling'
import type { RunningJob } from '../runtime/job'
import { batchThreadCount, onLane, type TaskQueue } from '../runtime/lanes'
import {
  type ClipInput,
  type ClipOrder,
  type ClipResult,
  exclusionOf,
  type Measured,
  type Plan
} from './clip-tasks'
import type clipServer from './clips.worker'

export type ClipPool = TaskQueue<typeof clipServer>
export type InSession<T> = T & { session: number }

/** Enough to make the cost of a message vanish, and few enough for smooth progress. */
const maxBatch = 24
/** How many batches are handed over at a time. The lane starts more threads when it sees many waiting. */
const feeders = batchThreadCount + 8

export function clipPool(): ClipPool {
  return onLane('batch', 'clips')
}

/** Refuses settings that are each in range, but make no sense together. */
export function checkSettings({ highpassHz, lowpassHz, rateHz }: AudioSettings): void {
  if (lowpassHz > 0 && lowpassHz <= highpassHz) {
    throw new UserError(
      'bad-input',
      'These filters would leave no sound. Set the low-pass above the high-pass.'
    )
  }
  if (rateHz !== null && highpassHz >= rateHz / 2) {
    throw new UserError('bad-input', 'The high-pass would leave no sound. Set it below half the sample rate.')
  }
}

/** Keeps every thread busy with batches of `inputs`. After a failure, waits for the rest to stop before throwing. */
export async function inBatches<Input extends ClipInput, T>(
  inputs: Input[],
  run: (batch: Input[]) => Promise<T[]>,
  onProgress?: (done: number, file: string) => void
): Promise<T[]> {
  const results = new Array<T>(inputs.length)
  let [next, done] = [0, 0]
  const feed = async (): Promise<void> => {
    while (next < inputs.length) {
      const start = next
      // Batches shrink toward the end, so that the threads finish together.
      next += Math.min(maxBatch, Math.ceil((inputs.length - start) / (batchThreadCount * 4)))
      const batch = inputs.slice(start, next)
      try {
        for (const [offset, result] of (await run(batch)).entries()) results[start + offset] = result
      } catch (error) {
        next = inputs.length
        throw error
      }
      done += batch.length
      onProgress?.(done, batch[0].file)
    }
  }
  for (const ending of await Promise.allSettled(Array.from({ length: feeders }, feed))) {
    if (ending.status === 'rejected') throw ending.reason
  }
  return results
}

/** The gain of each clip that was measured and will be written. */
export function sharedGains(
  inputs: InSession<ClipInput>[],
  outcomes: Outcome<Measured>[],
  plan: Plan
): (number | undefined)[] {
  const kept = outcomes.flatMap((outcome, index) =>
    outcome.ok && !exclusionOf(outcome.value.measures, inputs[index], plan)
      ? [{ index, measures: outcome.value.measures, session: inputs[index].session }]
      : []
  )
  const gains = new Array<number | undefined>(inputs.length)
  gainsDb(kept, plan.settings).forEach((gainDb, at) => (gains[kept[at].index] = gainDb))
  return gains
}

/** Writes the clips on worker threads, after measuring them all where a gain depends on that. */
export async function writeClips(
  orders: InSession<ClipOrder>[],
  plan: Plan,
  job: RunningJob
): Promise<Outcome<ClipResult>[]> {
  const { signal } = job
  const passes = needsAllClips(plan.settings) ? 2 : 1
  const total = orders.length > 1 ? orders.length * passes : undefined
  job.progress({ done: 0, total })
  const pool = clipPool()
  let gains: (number | undefined)[] = []
  if (passes === 2) {
    const measured = await inBatches(
      orders,
      (inputs) => pool.run('measure', { inputs, plan }, { signal }),
      (done) => job.progress({ done, total, detail: 'Measuring levels' })
    )
    gains = sharedGains(orders, measured, plan)
  }
  return inBatches(
    orders.map((order, index) => ({ ...order, gainDb: gains[index] })),
    (inputs) => pool.run('write', { inputs, plan }, { signal }),
    (done, file) => job.progress({ done: (passes - 1) * orders.length + done, total, detail: basename(file) })
  )
}

export const unusedLoudness =
  'The loudness that was asked for has no effect. It needs levelling to be on, and no highest peak (--no-peak).'

/** Says where the level is not the one that was asked for. */
export function levelWarnings(
  clips: InSession<ClipResult>[],
  { level, loudnessLufs, peakDbfs }: AudioSettings
): string[] {
  if (peakDbfs !== null) return []
  if (level === 'off') {
    const lowered = clips.filter(({ gainDb }) => gainDb < 0).length
    return lowered > 0
      ? [`${countOf(lowered, 'file')} would have passed full scale, and had to be made quieter.`]
      : []
  }
  const groups = new Map<number, number[]>()
  clips.forEach(({ measures, gainDb, session }, index) => {
    if (isSilent(measures)) return
    const [group, lufs] = [level === 'session' ? session : index, measures.loudnessLufs! + gainDb]
    if (!groups.get(group)?.push(lufs)) groups.set(group, [lufs])
  })
  const held = [...groups.values()].filter((levels) => median(levels) < loudnessLufs - 0.5).length
  if (held === 0) return []
  const subject = `${formatCount(held)} of ${countOf(groups.size, level === 'session' ? 'recording session' : 'file')}`
  const wayOut = 'For an even level, ask for a lower loudness.'
  return [
    `${subject} stayed below ${formatLevel(loudnessLufs, 'LUFS')}, to keep the peaks from clipping. ${wayOut}`
  ]
}
