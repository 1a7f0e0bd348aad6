import { upperMedian } from '../../../common/statistics'
import { withScratch } from '../kernels'
import { resample } from '../resample'

export interface PitchOptions {
  minHz?: number
  maxHz?: number
}

export interface PitchTrack {
  /** Frame `i` is centred on the time `i * hopSeconds`. */
  hopSeconds: number
  /** 0 where the frame is unvoiced. */
  f0Hz: Float32Array
}

interface Candidate {
  /** 0 for unvoiced. */
  hz: number
  /** Above the lowest pitch. */
  octaves: number
  score: number
}

/** The first few harmonics carry the pitch, and the cost falls with the square of the rate. */
const analysisRateHz = 4000
const hop = 40
const windowSize = 3 * hop
const maxCandidates = 5
const leastCandidateCorrelation = 0.3
const fewestVoicedFrames = 10
/** How quickly the estimate of rumble follows the wave. */
const rumbleRate = 0.08

// The path search weighs its choices as Praat's does, with values set for this correlation.
const voicingThreshold = 0.5
const silenceThreshold = 0.03
const octaveCost = 0.02
const octaveJumpCost = 0.35
const voicingChangeCost = 0.2

/** Tracks pitch every 10 ms, by normalised cross-correlation and the cheapest path through its peaks. */
export function trackPitch(
  samples: Float32Array,
  rateHz: number,
  { minHz = 60, maxHz = 500 }: PitchOptions = {}
): PitchTrack {
  const signal = smoothed(resample(samples, rateHz, analysisRateHz))
  const lags = {
    first: Math.max(2, Math.floor(analysisRateHz / maxHz)),
    last: Math.ceil(analysisRateHz / minHz)
  }
  const frames = Math.ceil(signal.length / hop)
  const { correlations, levels } = correlate(signal, frames, lags.last + 2)
  const loudest = levels.reduce((a, b) => Math.max(a, b), 1e-9)
  const candidates = Array.from({ length: frames }, (_, frame) => {
    const row = correlations.subarray(frame * (lags.last + 2), (frame + 1) * (lags.last + 2))
    const unvoiced =
      voicingThreshold +
      Math.max(0, 2 - (levels[frame] / loudest) * ((1 + voicingThreshold) / silenceThreshold))
    return [{ hz: 0, octaves: 0, score: unvoiced }, ...peaksOf(row, lags, minHz)]
  })
  return { hopSeconds: hop / analysisRateHz, f0Hz: bestPath(candidates) }
}

/** The median over the voiced frames, or null if there are too few of them to trust. */
export function medianPitchHz({ f0Hz }: PitchTrack): number | null {
  const voiced = f0Hz.filter((hz) => hz > 0)
  return voiced.length < fewestVoicedFrames ? null : upperMedian(voiced)
}

/** Takes out rumble, and tilts the spectrum down so that a peak of correlation spans several lags. */
function smoothed(signal: Float32Array): Float32Array {
  const result = new Float32Array(signal.length)
  let rumble = signal[0]
  for (let n = 1; n < signal.length - 1; n++) {
    const value = (signal[n - 1] + 2 * signal[n] + signal[n + 1]) / 4
    rumble += rumbleRate * (value - rumble)
    result[n] = value - rumble
  }
  return result
}

/** For each frame, its RMS level and a row of correlations by lag. */
function correlate(
  signal: Float32Array,
  frames: number,
  lagCount: number
): { correlations: Float32Array; levels: Float32Array } {
  const margin = lagCount + windowSize / 2
  const padded = new Float32Array(frames * hop + 2 * margin + hop)
  padded.set(signal, margin)
  const norms = windowNorms(padded)
  const correlations = new Float32Array(frames * lagCount)
  const levels = new Float32Array(frames)
  withScratch((scratch) => {
    const span = scratch.floats(windowSize + 2 * lagCount)
    const { dotProduct } = scratch.dsp
    const address = span.byteOffset
    for (let frame = 0; frame < frames; frame++) {
      const first = frame * hop
      span.set(padded.subarray(first, first + span.length))
      levels[frame] = norms[first + lagCount] / Math.sqrt(windowSize)
      for (let lag = 1; lag < lagCount; lag++) {
        // The two windows lie either side of the frame's centre.
        const early = lagCount - (lag >> 1)
        const product = dotProduct(address + early * 4, address + (early + lag) * 4, windowSize)
        correlations[frame * lagCount + lag] =
          product / (norms[first + early] * norms[first + early + lag] + 1e-10)
      }
    }
  })
  return { correlations, levels }
}

/** The root of the energy of the window that starts at each sample. */
function windowNorms(signal: Float32Array): Float32Array {
  const norms = new Float32Array(signal.length - windowSize + 1)
  let energy = 0
  for (let n = 0; n < signal.length; n++) {
    const start = n - windowSize + 1
    energy += signal[n] ** 2
    if (start < 0) continue
    norms[start] = Math.sqrt(Math.max(0, energy))
    energy -= signal[start] ** 2
  }
  return norms
}

function peaksOf(row: Float32Array, lags: { first: number; last: number }, minHz: number): Candidate[] {
  const peaks: Candidate[] = []
  for (let lag = lags.first; lag <= lags.last; lag++) {
    const value = row[lag]
    if (value < leastCandidateCorrelation || value <= row[lag - 1] || value < row[lag + 1]) continue
    const slope = (row[lag + 1] - row[lag - 1]) / 2
    const offset = slope / (2 * value - row[lag - 1] - row[lag + 1])
    const hz = analysisRateHz / (lag + offset)
    const octaves = Math.log2(hz / minHz)
    peaks.push({ hz, octaves, score: Math.min(1, value + (slope * offset) / 2) + octaveCost * octaves })
  }
  return peaks.sort((a, b) => b.score - a.score).slice(0, maxCandidates)
}

function changeCost(from: Candidate, to: Candidate): number {
  if (from.hz === 0 || to.hz === 0) return from.hz === to.hz ? 0 : voicingChangeCost
  return octaveJumpCost * Math.abs(from.octaves - to.octaves)
}

function bestPath(frames: Candidate[][]): Float32Array {
  const width = maxCandidates + 1
  const cameFrom = new Uint8Array(frames.length * width)
  let previous: Candidate[] = [{ hz: 0, octaves: 0, score: 0 }]
  let totals = [0]
  frames.forEach((candidates, frame) => {
    totals = candidates.map((candidate, index) => {
      let best = -Infinity
      for (let from = 0; from < previous.length; from++) {
        const total = totals[from] - changeCost(previous[from], candidate)
        if (total <= best) continue
        best = total
        cameFrom[frame * width + index] = from
      }
      return best + candidate.score
    })
    previous = candidates
  })
  const f0Hz = new Float32Array(frames.length)
  let index = totals.indexOf(Math.max(...totals))
  for (let frame = frames.length - 1; frame >= 0; frame--) {
    f0Hz[frame] = frames[frame][index].hz
    index = cameFrom[frame * width + index]
  }
  return f0Hz
}
