import { sumOf } from '../../common/statistics'
import { dbToPower, fromDb, powerToDb } from './decibels'
import { withScratch } from './kernels'
import { forEachPiece, pieceFrames, type Signal, signalOf } from './signal'
import { kaiserSinc } from './sinc'

const stepsInBlock = 4
const absoluteGateLufs = -70
const relativeGate = 0.1

/**
 * The two biquads of the K-weighting. ITU-R BS.1770 gives them for 48 kHz only; these are the analogue
 * prototypes that libebur128 and FFmpeg fit to them.
 */
function kWeighting(rateHz: number): number[] {
  // Under 8 kHz the shelf is moved down, to stay below the Nyquist frequency.
  const shelf = Math.tan(Math.PI * Math.min(1681.974450955533 / rateHz, 0.25))
  const shelfDamping = shelf / 0.7071752369554196
  const high = fromDb(3.999843853973347)
  const band = high ** 0.4996667741545416 * shelfDamping
  const cut = Math.tan((Math.PI * 38.13547087602444) / rateHz)
  const cutDamping = cut / 0.5003270373238773
  const first = [
    ...[high + band + shelf ** 2, 2 * (shelf ** 2 - high), high - band + shelf ** 2],
    ...[2 * (shelf ** 2 - 1), 1 - shelfDamping + shelf ** 2]
  ].map((value) => value / (1 + shelfDamping + shelf ** 2))
  const poles = [2 * (cut ** 2 - 1), 1 - cutDamping + cut ** 2].map(
    (value) => value / (1 + cutDamping + cut ** 2)
  )
  return [...first, ...poles]
}

function stepEnergies(signal: Signal, stepFrames: number): number[] {
  const energies: number[] = []
  const steps = Math.ceil(signal.frames / stepFrames)
  while (energies.length < steps) {
    withScratch((scratch) => {
      const count = Math.min(steps - energies.length, Math.ceil(pieceFrames / stepFrames))
      const stepsInLane = Math.ceil(count / 4)
      const span = scratch.floats((4 * stepsInLane + 1) * stepFrames)
      signal.read((energies.length - 1) * stepFrames, span)
      const [filter, out] = [scratch.doubles(7), scratch.floats(4 * stepsInLane)]
      filter.set(kWeighting(signal.rateHz))
      const first = span.subarray(stepFrames).byteOffset
      scratch.dsp.weightedEnergies(first, stepFrames, stepsInLane, filter.byteOffset, out.byteOffset)
      for (let step = 0; step < count; step++) energies.push(out[step])
    })
  }
  return energies
}

/**
 * The K-weighted power of each 400 ms block, every 100 ms. A shorter clip counts as one block of its own length,
 * so it gets the level that it would have if it went on.
 */
export function blockPowers(signal: Signal): number[] {
  const stepFrames = Math.round(signal.rateHz / 10)
  const energies = stepEnergies(signal, stepFrames)
  const blocks = Math.floor(signal.frames / stepFrames) - stepsInBlock + 1
  if (blocks < 1) return signal.frames > 0 ? [sumOf(energies) / signal.frames] : []
  const powers = new Array<number>(blocks).fill(0)
  for (let block = 0; block < blocks; block++) {
    for (let step = 0; step < stepsInBlock; step++)
      powers[block] += energies[block + step] / (stepsInBlock * stepFrames)
  }
  return powers
}

function toLufs(power: number): number {
  return -0.691 + powerToDb(power)
}

/** The gated loudness that these blocks have after `gainDb`. It is −∞ for silence. */
export function gatedLoudness(powers: number[], gainDb = 0): number {
  const leastPower = dbToPower(absoluteGateLufs - gainDb - toLufs(1))
  const audible = powers.filter((power) => power > leastPower)
  if (audible.length === 0) return -Infinity
  const gate = (relativeGate * sumOf(audible)) / audible.length
  const loud = audible.filter((power) => power > gate)
  return toLufs(sumOf(loud) / loud.length) + gainDb
}

/** Integrated loudness by ITU-R BS.1770. */
export function loudnessLufs(samples: Float32Array, rateHz: number): number {
  return gatedLoudness(blockPowers(signalOf(samples, rateHz)))
}

/** Amplitudes, where 1 is full scale. */
export interface Peaks {
  samplePeak: number
  /** The highest point of the wave between the samples too, by eightfold oversampling. */
  truePeak: number
}

const peakTaps = 32
const peakWeight = kaiserSinc(0.5, peakTaps / 2, 70)
const peakPhases = new Float32Array(peakTaps * 8).map((_, index) =>
  peakWeight(Math.floor(index / 8) - (peakTaps / 2 - 1) - (index % 8) / 8)
)

export function peaksOf(signal: Signal): Peaks {
  const peaks = { samplePeak: 0, truePeak: 0 }
  const size = pieceFrames - 2 * peakTaps
  for (let start = 0; start < signal.frames; start += size) {
    withScratch((scratch) => {
      const count = Math.min(size, signal.frames - start)
      const span = scratch.floats(count + 2 * peakTaps)
      signal.read(start - peakTaps, span)
      const first = span.subarray(peakTaps).byteOffset
      peaks.samplePeak = Math.max(peaks.samplePeak, scratch.dsp.samplePeak(first, count))
      // The wave does not climb to a new height between two samples that are both under half the highest.
      const floor = peaks.samplePeak / 2
      const between = scratch.dsp.truePeak(first, count, scratch.addressOf(peakPhases), peakTaps, floor)
      peaks.truePeak = Math.max(peaks.truePeak, peaks.samplePeak, between)
    })
  }
  return peaks
}

export function truePeak(samples: Float32Array): number {
  return peaksOf(signalOf(samples, 1)).truePeak
}

export function samplePeak(samples: Float32Array): number {
  let peak = 0
  forEachPiece(signalOf(samples, 1), (piece) => {
    peak = Math.max(
      peak,
      withScratch(({ dsp }) => dsp.samplePeak(piece.byteOffset, piece.length))
    )
  })
  return peak
}
