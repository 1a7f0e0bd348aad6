import type { FrameSpan } from '../../../common/contracts/takes'
import { type Run, runsWhere, wholeOf } from '../../../common/runs'
import { meanOf } from '../../../common/statistics'
import { type PitchTrack, trackPitch } from '../analysis/pitch'
import { featuresOf } from './features'
import { runNetwork } from './network'
import { frameAt, lowRateHz, type Steps, stepsOf } from './steps'

/** What a small network hears in a recording. Each series holds log odds, one for each step. */
export interface Events {
  steps: Steps
  pitch: PitchTrack
  /** Not a click, a breath or a cough. */
  speech: Float32Array
  /** A knock, a ring, a cough or the like, about as loud as the voice. */
  otherSound: Float32Array
  otherVoice: Float32Array
  /** The log odds that the sound starts, and that it ends, in the middle of speech. */
  cut: { start: number; end: number }
}

/** Gives nothing for digital silence. */
export function hearEvents(samples: Float32Array, rateHz: number): Events | undefined {
  const steps = stepsOf(samples, rateHz)
  if (!steps) return undefined
  const pitch = trackPitch(steps.low, lowRateHz)
  const [speech, otherSound, otherVoice, cuts] = runNetwork(featuresOf(steps, pitch))
  return { steps, pitch, speech, otherSound, otherVoice, cut: { start: cuts[0], end: cuts.at(-1)! } }
}

/** What it takes to believe in an event: mean log odds above `odds`, over so many steps in a row. */
export interface Threshold {
  odds: number
  steps: number
}

/** Where a series is positive, and somewhere meets the threshold. Only `within` is looked at. */
export function runsAbove(series: Float32Array, { odds, steps }: Threshold, within = wholeOf(series)): Run[] {
  const starts = { ...within, endStep: within.endStep - steps + 1 }
  const sure = runsWhere(starts, (step) => meanOf(series, step, step + steps) > odds)
  return runsWhere(within, (step) => series[step] > 0).filter(({ startStep, endStep }) =>
    sure.some((run) => run.startStep < endStep && run.endStep + steps - 1 > startStep)
  )
}

export function spanOf({ steps }: Events, { startStep, endStep }: Run): FrameSpan {
  return { startFrame: frameAt(steps, startStep), endFrame: frameAt(steps, endStep) }
}
