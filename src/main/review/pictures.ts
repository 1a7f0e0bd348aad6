import type { FrameSpan } from '../../common/contracts/takes'
import { toMono } from '../audio/channels'
import { powerToDb } from '../audio/decibels'
import { forEachPowerSpectrum } from '../audio/fft'
import { readAudio } from '../audio/read'
import { resample } from '../audio/resample'

export interface MonoAudio {
  rateHz: number
  samples: Float32Array
}

export interface PictureRequest {
  path: string
  /** The default is the whole take. */
  span?: FrameSpan
  columns: number
}

/** The highest and the lowest sample of each column. */
export interface Peaks {
  highs: Float32Array
  lows: Float32Array
}

export interface Spectrogram {
  columns: number
  rows: number
  topHz: number
  /** Row by row from the top, from 0 for nothing to 255 for the strongest sound in the take. */
  shades: Uint8Array
}

const spectrogramRateHz = 16_000
const spectrogramSize = 512
/** Short enough to show the edges of phones, and long enough to show most voices' harmonics. */
const windowSeconds = 0.02
const rangeDb = 75

export async function monoAudio({ path }: { path: string }): Promise<MonoAudio> {
  const { rateHz, channels } = await readAudio(path)
  return { rateHz, samples: toMono(channels) }
}

export async function peaks({ path, span, columns }: PictureRequest): Promise<Peaks> {
  const samples = (await monoAudio({ path })).samples.subarray(span?.startFrame, span?.endFrame)
  const result = { highs: new Float32Array(columns), lows: new Float32Array(columns) }
  const width = samples.length / columns
  for (let column = 0; column < columns; column++) {
    const end = Math.min(samples.length, Math.ceil((column + 1) * width))
    for (let n = Math.floor(column * width); n < end; n++) {
      if (samples[n] > result.highs[column]) result.highs[column] = samples[n]
      if (samples[n] < result.lows[column]) result.lows[column] = samples[n]
    }
  }
  return result
}

export async function spectrogram({ path, span, columns }: PictureRequest): Promise<Spectrogram> {
  const audio = await monoAudio({ path })
  const rateHz = Math.min(audio.rateHz, spectrogramRateHz)
  const samples = resample(audio.samples, audio.rateHz, rateHz)
  const length = Math.round(windowSeconds * rateHz)
  const window = Float32Array.from({ length }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2)
  const { startFrame = 0, endFrame = audio.samples.length } = span ?? {}
  const starts = Array.from({ length: columns }, (_, column) => {
    const frame = startFrame + ((column + 0.5) / columns) * (endFrame - startFrame)
    return Math.round((frame * rateHz) / audio.rateHz - length / 2)
  })
  // A sine at the take's peak level is the top of the scale, so that the shades stay the same at every zoom.
  const peak = samples.reduce((highest, value) => Math.max(highest, Math.abs(value)), 0.01)
  const topDb = powerToDb(((peak * length) / 4) ** 2) - 6
  const rows = spectrogramSize / 2
  const shades = new Uint8ClampedArray(rows * columns)
  forEachPowerSpectrum(samples, { size: spectrogramSize, window, starts }, (power, column) => {
    for (let row = 0; row < rows; row++) {
      shades[row * columns + column] = 255 * (1 + (powerToDb(power[rows - 1 - row]) - topDb) / rangeDb)
    }
  })
  return { columns, rows, topHz: rateHz / 2, shades: new Uint8Array(shades.buffer) }
}
