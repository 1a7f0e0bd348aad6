import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '../../src/common/random'
import { highPass } from '../../src/main/audio/filters'
import { readAudio } from '../../src/main/audio/read'
import { encodeWav, type SampleFormat } from '../../src/main/audio/wav/write'
import { shared } from './needs'

export function tone(hz: number, seconds: number, rateHz: number, amplitude = 0.5, phase = 0): Float32Array {
  return new Float32Array(Math.round(seconds * rateHz)).map(
    (_, index) => amplitude * Math.sin((2 * Math.PI * hz * index) / rateHz + phase)
  )
}

/** White noise whose RMS level is `dbfs`. */
export function noise(seconds: number, rateHz: number, dbfs: number, seed = 1): Float32Array {
  const random = seededRandom(seed)
  return new Float32Array(Math.round(seconds * rateHz)).map(
    () => (random() - 0.5) * Math.sqrt(12) * 10 ** (dbfs / 20)
  )
}

/** A buzzing vowel in syllables, which starts and stops at once. */
export function voice(seconds: number, rateHz: number, amplitude = 0.1): Float32Array {
  return new Float32Array(Math.round(seconds * rateHz)).map((_, index) => {
    const time = index / rateHz
    let sum = 0
    for (let harmonic = 1; harmonic <= 6; harmonic++)
      sum += Math.sin(2 * Math.PI * 170 * harmonic * time) / harmonic
    return amplitude * sum * (0.7 + 0.3 * Math.cos(2 * Math.PI * 4 * time))
  })
}

/** A key going down: a burst that dies away. */
export function click(rateHz: number, amplitude = 0.8, decaySeconds = 0.004): Float32Array {
  return noise(decaySeconds * 10, rateHz, -4.8, 7).map(
    (sample, index) => amplitude * sample * Math.exp(-index / rateHz / decaySeconds)
  )
}

/** `base` with each sound added at its time. */
export function mixed(
  base: Float32Array,
  rateHz: number,
  ...sounds: [seconds: number, Float32Array][]
): Float32Array {
  const sum = base.slice()
  for (const [seconds, sound] of sounds) {
    const start = Math.round(seconds * rateHz)
    for (let index = 0; index < sound.length; index++) sum[start + index] += sound[index]
  }
  return sum
}

export function scaledBy(samples: Float32Array, decibels: number): Float32Array {
  const gain = 10 ** (decibels / 20)
  return samples.map((sample) => sample * gain)
}

/** Half a second of room, the voice, and half a second of room. */
export function recording(seconds = 1, rateHz = 16_000, amplitude = 0.1): Float32Array {
  return mixed(noise(seconds + 1, rateHz, -70), rateHz, [0.5, voice(seconds, rateHz, amplitude)])
}

/** In a clean recording, from the first to the last 60 ms that stay within 30 dB of the loudest, above 150 Hz. */
export function audibleSpan(
  recorded: Float32Array,
  rateHz: number
): { startFrame: number; endFrame: number } {
  const samples = highPass(recorded, rateHz, { cutoffHz: 150, transitionHz: 100 })
  const hop = Math.round(rateHz / 50)
  const energies = Array.from({ length: Math.floor(samples.length / hop) }, (_, step) =>
    samples.subarray(step * hop, (step + 1) * hop).reduce((sum, sample) => sum + sample * sample, 0)
  )
  const least = Math.max(...energies) / 1000
  const stays = energies.map((_, step) => [0, 1, 2].every((next) => energies[step + next] > least))
  return { startFrame: stays.indexOf(true) * hop, endFrame: (stays.lastIndexOf(true) + 3) * hop }
}

export function wavOf(samples: Float32Array, rateHz = 16_000, format: SampleFormat = 16): Buffer {
  return encodeWav({ rateHz, channels: [samples] }, format)
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) throw new Error(`The lengths differ: ${a.length} and ${b.length}`)
  let largest = 0
  for (let index = 0; index < a.length; index++) largest = Math.max(largest, Math.abs(a[index] - b[index]))
  return largest
}

export async function samplesIn(file: string): Promise<Float32Array> {
  return (await readAudio(file)).channels[0]
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.wav'))
    .map((name) => join(folder, name))
}

export const cleanSpeech = shared('data', 'speech', 'voicebank-48k', 'clean')

export function ffmpeg(...args: string[]): { stdout: Buffer; stderr: string } {
  const { status, stdout, stderr } = spawnSync('ffmpeg', ['-nostdin', '-nostats', '-y', ...args], {
    maxBuffer: 1 << 28
  })
  if (status !== 0) throw new Error(`ffmpeg failed: ${stderr}`)
  return { stdout, stderr: String(stderr) }
}

/** Loudness and true peak by FFmpeg's meter, from the last of its running figures, which have three decimals. */
export function ffmpegLevels(file: string): { lufs: number; dbtp: number } {
  const { stderr } = ffmpeg(
    '-i',
    file,
    '-af',
    'ebur128=metadata=1:peak=true,ametadata=print',
    '-f',
    'null',
    '-'
  )
  const last = (name: string): number =>
    Number([...stderr.matchAll(new RegExp(`r128.${name}=(\\S+)`, 'g'))].at(-1)?.[1])
  return { lufs: last('I'), dbtp: 20 * Math.log10(last('true_peaks_ch0')) }
}
