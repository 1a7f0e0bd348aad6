import { quantileOfSorted, sumBy, upperMedian } from '../../../common/statistics'
import { powerToDb } from '../decibels'
import { resample } from '../resample'

export interface Hum {
  mainsHz: 50 | 60
  /** The level of all its harmonics together. */
  levelDbfs: number
}

/** The band around one harmonic, in each frame. A sine at exactly that frequency keeps its phase. */
interface Band {
  harmonic: number
  /** The cosine and sine of the phase. */
  cos: Float32Array
  sin: Float32Array
  power: Float32Array
}

/** A cycle of either mains frequency is a whole number of samples. */
const rateHz = 1200
const highestHz = 550
const hop = 60
const frameSize = 2 * hop
const hann = Float32Array.from({ length: frameSize }, (_, n) => Math.sin((Math.PI * n) / frameSize) ** 2)
/** The mains wander, so their frequency is sought anew for each part of about this length. */
const partSeconds = 3.5
const offsetsHz = Array.from({ length: 49 }, (_, index) => (index - 24) * 0.025)
const digitalSilence = 1e-13
/** In units of Rayleigh's statistic, whose mean is 1.3 for random phases in frames that overlap by half. */
const chance = 4
const leastEvidence = 10

/**
 * Finds steady lines at 50 or 60 Hz and their harmonics.
 *
 * Hum comes back in the same phase whenever the voice leaves its band free, however briefly. A voice that passes
 * through the band does not, and nor does rumble. Only phases are compared, so loud frames outweigh nothing.
 */
export function findHum(samples: Float32Array, sourceRateHz: number): Hum | undefined {
  const parts = partsOf(resample(samples, sourceRateHz, rateHz))
  const [stronger] = ([50, 60] as const)
    .map((mainsHz) => ({
      mainsHz,
      power: upperMedian(parts.map((part) => humPower(bandsOf(part, mainsHz))))
    }))
    .sort((a, b) => b.power - a.power)
  return stronger.power > 0 ? { mainsHz: stronger.mainsHz, levelDbfs: powerToDb(stronger.power) } : undefined
}

function partsOf(signal: Float32Array): Float32Array[] {
  const count = Math.max(1, Math.round(signal.length / (partSeconds * rateHz)))
  const size = Math.floor(signal.length / count)
  return Array.from({ length: count }, (_, index) => signal.subarray(index * size, (index + 1) * size))
}

/** Each windowed frame folded onto one cycle of the mains, which keeps all that it has at the harmonics. */
function foldedFrames(signal: Float32Array, period: number): Float32Array {
  const frames = Math.max(0, Math.floor((signal.length - frameSize) / hop) + 1)
  const cycles = new Float32Array(frames * period)
  for (let frame = 0; frame < frames; frame++) {
    const start = frame * hop
    for (let n = 0; n < frameSize; n++)
      cycles[frame * period + ((start + n) % period)] += hann[n] * signal[start + n]
  }
  return cycles
}

function bandsOf(signal: Float32Array, mainsHz: number): Band[] {
  const period = rateHz / mainsHz
  const cycles = foldedFrames(signal, period)
  return Array.from({ length: Math.floor(highestHz / mainsHz) }, (_, index) =>
    bandOf(cycles, period, index + 1)
  )
}

function bandOf(cycles: Float32Array, period: number, harmonic: number): Band {
  const angles = Array.from({ length: period }, (_, n) => (2 * Math.PI * harmonic * n) / period)
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => Float32Array.from(angles, wave))
  const [cos, sin, power] = [0, 1, 2].map(() => new Float32Array(cycles.length / period))
  for (let frame = 0; frame < power.length; frame++) {
    let real = 0
    let imaginary = 0
    for (let n = 0; n < period; n++) {
      real += cycles[frame * period + n] * cosines[n]
      imaginary -= cycles[frame * period + n] * sines[n]
    }
    const size = Math.sqrt(real ** 2 + imaginary ** 2)
    power[frame] = 2 * (size / hop) ** 2
    if (power[frame] <= digitalSilence) continue
    cos[frame] = real / size
    sin[frame] = imaginary / size
  }
  return { harmonic, cos, sin, power }
}

/** How many frames agree in phase, if the mains are `offsetHz` off: the length of the sum of their unit vectors. */
function framesInPhase({ harmonic, cos, sin }: Band, offsetHz: number): number {
  const turn = (2 * Math.PI * harmonic * offsetHz * hop) / rateHz
  const turnCos = Math.cos(turn)
  const turnSin = Math.sin(turn)
  let real = 0
  let imaginary = 0
  for (let frame = 0; frame < cos.length; frame++) {
    const turned = real * turnCos - imaginary * turnSin
    imaginary = real * turnSin + imaginary * turnCos + sin[frame]
    real = turned + cos[frame]
  }
  return Math.sqrt(real ** 2 + imaginary ** 2)
}

/** The power of the harmonics that hold their phase, or 0 if chance would explain them. */
function humPower(bands: Band[]): number {
  const liveFrames = bands[0].power.filter((power) => power > digitalSilence).length
  const evidenceOf = (band: Band, offsetHz: number): number =>
    Math.max(0, framesInPhase(band, offsetHz) ** 2 / liveFrames - chance)
  const evidence = offsetsHz.map((offsetHz) => sumBy(bands, (band) => evidenceOf(band, offsetHz)))
  const most = Math.max(...evidence)
  if (!(most >= leastEvidence)) return 0

  const offsetHz = offsetsHz[evidence.indexOf(most)]
  // The frames in which a harmonic shows are the quietest of its band, and the middle one gives its level.
  return sumBy(
    bands.filter((band) => evidenceOf(band, offsetHz) > 0),
    (band) =>
      quantileOfSorted(
        band.power.filter((power) => power > digitalSilence).sort(),
        framesInPhase(band, offsetHz) / liveFrames / 2
      ) ?? 0
  )
}
