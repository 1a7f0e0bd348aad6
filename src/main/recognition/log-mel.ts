import { forEachPowerSpectrum } from '../audio/fft'

export const listeningRateHz = 16_000
export const hopSamples = 160
const frameSamples = 400
/** All that lies more than 80 dB under the loudest band is raised to that level. */
const decadesKept = 8

const hann = new Float32Array(frameSamples).map((_, at) => Math.sin((Math.PI * at) / frameSamples) ** 2)

/** Slaney's scale, as in librosa: linear up to 1 kHz, which is mel 15, and logarithmic above. */
const logStep = Math.log(6.4) / 27
const hzOf = (mel: number): number => (mel < 15 ? (mel * 1000) / 15 : 1000 * Math.exp((mel - 15) * logStep))
const topMel = 15 + Math.log(listeningRateHz / 2 / 1000) / logStep

/** Triangles of equal area. */
function melFilters(bands: number): { firstBin: number; weights: number[] }[] {
  const binHz = listeningRateHz / frameSamples
  return Array.from({ length: bands }, (_, band) => {
    const [low, centre, high] = [0, 1, 2].map((edge) => hzOf(((band + edge) * topMel) / (bands + 1)))
    const firstBin = Math.ceil(low / binHz)
    const weights = Array.from({ length: Math.floor(high / binHz) - firstBin + 1 }, (_, at) => {
      const hz = (firstBin + at) * binHz
      return (Math.min((hz - low) / (centre - low), (high - hz) / (high - centre)) * 2) / (high - low)
    })
    return { firstBin, weights }
  })
}

/** Whisper's input: a row of `bands` for each of `frames`. Silence follows the samples. */
export function logMel(samples: Float32Array, bands: number, frames: number): Float32Array {
  const half = frameSamples / 2
  const mirrored = new Float32Array(half + samples.length)
  mirrored.set(samples, half)
  for (let at = 0; at < half; at++) mirrored[at] = samples[half - at] ?? 0
  const filters = melFilters(bands)
  const starts = Array.from({ length: frames }, (_, frame) => frame * hopSamples)
  const levels = new Float32Array(frames * bands)
  forEachPowerSpectrum(mirrored, { size: frameSamples, window: hann, starts }, (power, frame) =>
    filters.forEach(({ firstBin, weights }, band) => {
      let sum = 0
      for (let at = 0; at < weights.length; at++) sum += weights[at] * power[firstBin + at]
      levels[frame * bands + band] = Math.log10(Math.max(sum, 1e-10))
    })
  )
  const floor = levels.reduce((loudest, level) => Math.max(loudest, level)) - decadesKept
  return levels.map((level) => (Math.max(level, floor) + 4) / 4)
}
