import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from '../../src/common/random'
import { readAudio } from '../../src/main/audio/read'
import { resample } from '../../src/main/audio/resample'
import { findSpeech } from '../../src/main/audio/trim'
import { encodeWav } from '../../src/main/audio/wav/write'
import { createProject } from '../../src/main/project/create'
import { addPrompts, createScript } from '../../src/main/script/store'
import { bluethroatJson } from './cli'
import { temporaryFile, temporaryFolder } from './folders'
import { shared } from './needs'

/** The rate of Chromium's fake microphone. A file at this rate reaches the page unchanged. */
export const microphoneRateHz = 44_100

export interface Sentence {
  text: string
  samples: Float32Array
}

/** Real sentences from a folder of the reference speech, cut to the speech itself and a little room tone. */
export async function realSentences(folder: string, rateHz: number, prefix = ''): Promise<Sentence[]> {
  const rows = readFileSync(shared('data/speech', folder, 'transcripts.tsv'), 'utf8')
    .trim()
    .split('\n')
  const wanted = rows.map((row) => row.split('\t')).filter(([file]) => file.startsWith(prefix))
  return Promise.all(
    wanted.slice(0, 10).map(async ([file, text]) => {
      const audio = await readAudio(shared('data/speech', folder, file))
      const samples = resample(audio.channels[0], audio.rateHz, rateHz)
      const { startFrame, endFrame } = findSpeech(samples, rateHz)!
      return { text, samples: samples.slice(startFrame, endFrame) }
    })
  )
}

export function rmsOf(samples: Float32Array): number {
  return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length)
}

export function atLevel(samples: Float32Array, dbfs: number): Float32Array {
  const gain = 10 ** (dbfs / 20) / rmsOf(samples)
  return samples.map((sample) => sample * gain)
}

/** Noise that falls with frequency, as a room's does. */
export function roomNoise(frames: number, dbfs: number, seed = 1): Float32Array {
  const random = seededRandom(seed)
  let last = 0
  return atLevel(
    Float32Array.from({ length: frames }, () => (last = last * 0.8 + random() - 0.5)),
    dbfs
  )
}

/** The noise that the makers of the voicebank mixed into one of its takes: voices and clatter. */
export async function realNoise(name: string, rateHz: number, dbfs: number): Promise<Float32Array> {
  const [noisy, clean] = await Promise.all(
    ['noisy', 'clean'].map((kind) => readAudio(shared('data/speech/voicebank-48k', kind, name)))
  )
  const noise = noisy.channels[0].map((sample, frame) => sample - clean.channels[0][frame])
  return atLevel(resample(noise, noisy.rateHz, rateHz), dbfs)
}

/** A buzz that swells and fades four times a second, which a speech detector takes for syllables. */
export function syllables(seconds: number, rateHz: number): Float32Array {
  return Float32Array.from({ length: Math.round(seconds * rateHz) }, (_, frame) => {
    const time = frame / rateHz
    const phase = 2 * Math.PI * (130 * time + 8 * time * time)
    const buzz = [2, 3, 4, 5, 9].reduce((sum, harmonic) => sum + Math.sin(harmonic * phase) / harmonic, 0)
    return 0.2 * buzz * Math.sin(4 * Math.PI * time) ** 2
  })
}

export interface Performance {
  samples: Float32Array
  /** Where each piece lies. */
  spans: { startFrame: number; endFrame: number }[]
}

/** Pieces of sound and pauses, given in seconds, one after the other over a noise that repeats. */
export function perform(rateHz: number, parts: (Float32Array | number)[], noise?: Float32Array): Performance {
  const lengthOf = (part: Float32Array | number) =>
    typeof part === 'number' ? Math.round(part * rateHz) : part.length
  const samples = new Float32Array(parts.reduce<number>((frames, part) => frames + lengthOf(part), 0))
  const spans: Performance['spans'] = []
  let frame = 0
  for (const part of parts) {
    if (typeof part !== 'number') {
      samples.set(part, frame)
      spans.push({ startFrame: frame, endFrame: frame + part.length })
    }
    frame += lengthOf(part)
  }
  if (noise) samples.forEach((sample, at) => (samples[at] = sample + noise[at % noise.length]))
  return { samples, spans }
}

/** A 16-bit file to play the microphone, with the samples as it holds them. */
export async function microphoneFile(...channels: Float32Array[]) {
  const path = temporaryFile('microphone.wav', encodeWav({ rateHz: microphoneRateHz, channels }))
  return { path, channels: (await readAudio(path)).channels }
}

/** A minute in which no two stretches are the same, with a burst of sound every second. */
export function busyMicrophone() {
  const parts = Array.from({ length: 60 }, () => [0.5, syllables(0.5, microphoneRateHz)]).flat()
  return microphoneFile(perform(microphoneRateHz, parts, roomNoise(60 * microphoneRateHz, -60)).samples)
}

export const oneStep = 1 / 32768

/** The frame of `source` from which `take` equals it to within one 16-bit step, or -1. Past its end it is silent. */
export function locate(take: Float32Array, source: Float32Array): number {
  const anchor = take.reduce(
    (loudest, sample, frame) => (Math.abs(sample) > Math.abs(take[loudest]) ? frame : loudest),
    0
  )
  for (let at = 0; at < source.length; at++) {
    const start = at - anchor
    if (Math.abs(source[at] - take[anchor]) > oneStep) continue
    if (take.every((sample, frame) => Math.abs(sample - (source[start + frame] ?? 0)) <= oneStep))
      return Math.max(0, start)
  }
  return -1
}

/** A new project with one script of these prompts, named p1, p2 and so on. */
export async function projectWithPrompts(texts: string[], language = 'en-US'): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'project'), { language })
  const prompts = texts.map((text, index) => ({ name: `p${index + 1}`, text }))
  addPrompts(project, createScript(project, 'Script').id, prompts)
  await project.close()
  return project.folder
}

export interface ListedTake {
  prompt: string
  speaker: string
  number: number
  best: boolean
  file: string
  flags: string[]
}

export function takesOf(project: string): ListedTake[] {
  return bluethroatJson('takes', 'list', project)
}

export async function samplesOf(take: { file: string }): Promise<Float32Array> {
  return (await readAudio(take.file)).channels[0]
}
