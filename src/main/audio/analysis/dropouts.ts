import { clamp } from '../../../common/clamp'
import { meanOf } from '../../../common/statistics'
import type { FrameSpan } from '../../../common/contracts/takes'
import { fromDb } from '../decibels'
import { samplePeak } from '../loudness'
import type { Levels } from '../levels'

const step16 = 1 / 32768
/** Dither that was added after the loss moves a dead stretch by a step either way. */
const deadRange = 2.5 * step16
const shortestSeconds = 0.0025
const shortestFrames = 16
const sideSeconds = 0.004
/** A flat top at this share of the peak is clipping. */
const clippedShare = 0.98
/**
 * How many times livelier than a gap its sides must be. A faint wave can linger within the range of dither by itself,
 * but not for a whole cycle.
 */
const contrast = { short: 25, long: 7, cycleSeconds: 0.02, leastWobble: 0.45 * step16 }
/** A gap this long, with nothing but room noise on both sides, is an edit between sentences. */
const edit = { seconds: 0.35, belowSpeechDb: 33 }
/** A gate closes on a faint signal. It shows by silence at the end of the take, or by closing again and again.
 * Levels are in decibels below the speech. */
const gate = { belowSpeechDb: 14, marginSeconds: 0.05, closings: 2, clearDb: 12, usualDb: 20 }
/** A synthesiser's stops are digital silence too, so without a room only a gap this near the speech's level counts. */
const loudBelowSpeechDb = 3

/** A still stretch, with the standard deviation of the signal before it, within it and after it. */
interface Gap extends FrameSpan {
  seconds: number
  before: number
  wobble: number
  after: number
}

/**
 * Finds stretches in which a live signal suddenly stands still: zeros, or a held value. What a noise gate shuts out,
 * and silence at either end of the take, are no loss.
 */
export function findDropouts(samples: Float32Array, rateHz: number, levels: Levels): FrameSpan[] {
  const side = Math.ceil(sideSeconds * rateHz)
  const speech = fromDb(levels.speechDbfs)
  const peak = samplePeak(samples)
  const gaps = stillStretches(samples, Math.max(shortestFrames, shortestSeconds * rateHz))
    .filter(({ startFrame }) => Math.abs(samples[startFrame]) <= clippedShare * peak)
    .map(({ startFrame, endFrame }) => ({
      startFrame,
      endFrame,
      seconds: (endFrame - startFrame) / rateHz,
      before: startFrame < side ? 0 : spreadOf(samples.subarray(startFrame - side, startFrame)),
      wobble: spreadOf(samples.subarray(startFrame + (side >> 2), endFrame - (side >> 2))),
      after: endFrame + side > samples.length ? 0 : spreadOf(samples.subarray(endFrame, endFrame + side))
    }))
  const closings = gateClosings(
    gaps,
    speech / fromDb(levels.isGated ? loudBelowSpeechDb : gate.belowSpeechDb)
  )
  return gaps
    .filter((gap) => {
      const { seconds, before, wobble, after } = gap
      const live = gateLevel(
        closings.filter((other) => other !== gap),
        speech
      )
      const times = seconds < contrast.cycleSeconds ? contrast.short : contrast.long
      const isLive = Math.min(before, after) > Math.max(live, times * Math.max(wobble, contrast.leastWobble))
      const isEdit = seconds > edit.seconds && Math.max(before, after) < speech / fromDb(edit.belowSpeechDb)
      return isLive && !isEdit
    })
    .map(({ startFrame, endFrame }) => ({ startFrame, endFrame }))
}

/** The gaps that a gate may have made, if the take shows a gate. */
function gateClosings(gaps: Gap[], highestLevel: number): Gap[] {
  const closings = gaps.filter(({ before }) => before > 0 && before < highestLevel)
  const hasSilentEnd = closings.some(({ seconds, after }) => seconds >= gate.marginSeconds && after === 0)
  return hasSilentEnd || closings.length >= gate.closings ? closings : []
}

/** What a gap's sides must exceed to be no work of the gate. One that fades shows only that it exists. */
function gateLevel(closings: Gap[], speech: number): number {
  if (closings.length === 0) return 0
  const highest = Math.max(...closings.map(({ before }) => before)) * fromDb(gate.clearDb)
  return clamp(highest, speech / fromDb(gate.usualDb), speech / fromDb(loudBelowSpeechDb))
}

/** Every stretch that is long enough holds two neighbouring probes, so the samples between others are passed over. */
function stillStretches(samples: Float32Array, leastFrames: number): FrameSpan[] {
  const stretches: FrameSpan[] = []
  const stride = Math.floor(leastFrames / 2)
  for (let probe = 0; probe + stride < samples.length; probe += stride) {
    if (Math.abs(samples[probe] - samples[probe + stride]) > deadRange) continue
    const stretch = stillAround(samples, probe, stretches.at(-1)?.endFrame ?? 0)
    if (stretch.endFrame - stretch.startFrame < leastFrames) continue
    stretches.push(stretch)
    probe = stretch.endFrame - stride
  }
  return stretches
}

function stillAround(samples: Float32Array, frame: number, earliestFrame: number): FrameSpan {
  let low = samples[frame]
  let high = low
  function staysStill(value: number): boolean {
    if (Math.max(high, value) - Math.min(low, value) > deadRange) return false
    low = Math.min(low, value)
    high = Math.max(high, value)
    return true
  }
  let [startFrame, endFrame] = [frame, frame + 1]
  while (endFrame < samples.length && staysStill(samples[endFrame])) endFrame++
  while (startFrame > earliestFrame && staysStill(samples[startFrame - 1])) startFrame--
  return { startFrame, endFrame }
}

/** The standard deviation. */
function spreadOf(samples: Float32Array): number {
  const mean = meanOf(samples)
  let squares = 0
  for (let n = 0; n < samples.length; n++) squares += (samples[n] - mean) ** 2
  return Math.sqrt(squares / samples.length)
}
