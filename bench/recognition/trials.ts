import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { withMonoAudio } from '../../src/main/alignment/align-file'
import { resampled } from '../../src/main/audio/resample'
import { samplesOf } from '../../src/main/audio/signal'
import { codeFor, scoresOf } from '../../src/main/checks/recognition/hear'
import { type Scores, signsOf, type WordSigns } from '../../src/main/checks/recognition/signs'
import { createFrontend } from '../../src/main/pronunciation/frontend'
import { bareLanguage } from '../../src/main/pronunciation/language-data'
import { listeningRateHz } from '../../src/main/recognition/log-mel'
import { Recogniser } from '../../src/main/recognition/recogniser'
import { type Slip, slipMaker } from '../slips'
import type { Clip, RealSpeaker } from '../speakers'

/** A clip with its own text, or with a slip in it. */
export interface Trial extends Clip {
  clip: number
  slip?: Slip
}

/** No speaker swamps the rest. */
const mostClips = 40

export function trialsOf(speaker: RealSpeaker, clips = mostClips): Trial[] {
  const step = Math.ceil(speaker.clips.length / mostClips)
  const slipsOf = slipMaker(speaker)
  return speaker.clips
    .filter((_, at) => at % step === 0)
    .slice(0, clips)
    .flatMap(({ path, text }, clip) => [
      { path, text, clip },
      ...slipsOf(text).map((slip) => ({ path, text: slip.text, clip, slip }))
    ])
}

/** With BENCH_CACHE set to a folder, slow results are kept there. Empty it after a change to what makes them. */
export async function cached<T>(name: string, make: () => Promise<T>): Promise<T> {
  const folder = process.env.BENCH_CACHE
  if (!folder) return make()
  const file = join(folder, `${name.replaceAll('/', '_')}.json`)
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as T
  const made = await make()
  mkdirSync(folder, { recursive: true })
  writeFileSync(file, JSON.stringify(made))
  return made
}

const recognisers = new Map<string, Recogniser>()

/** A clip is encoded and transcribed once, for all its texts. A text that is too long for one window gets no scores. */
async function scoreClip(
  model: string,
  language: string,
  trials: Trial[]
): Promise<{ heard: string; scores: (Scores | null)[] }> {
  if (!recognisers.has(model)) recognisers.set(model, new Recogniser(model))
  const recogniser = recognisers.get(model)!
  const samples = await withMonoAudio(trials[0].path, (signal) =>
    samplesOf(resampled(signal, listeningRateHz))
  )
  return recogniser.listen(samples, codeFor(recogniser, language), (listening) => ({
    heard: listening.transcribe(),
    scores: trials.map(({ text }) =>
      recogniser.countTokens(text) > recogniser.maxTokens ? null : scoresOf(listening, text)
    )
  }))
}

/** The signs of each trial's words, by the model in a folder. */
export async function signsOfTrials(
  model: string,
  { name, language }: RealSpeaker,
  trials: Trial[]
): Promise<WordSigns[][]> {
  const frontend = await createFrontend(bareLanguage(language))
  const signs: WordSigns[][] = []
  for (const path of new Set(trials.map(({ path }) => path))) {
    const own = trials.filter((trial) => trial.path === path)
    const { heard, scores } = await cached(`${basename(model)}.${name}.${basename(path)}`, () =>
      scoreClip(model, language, own)
    )
    signs.push(...own.map(({ text }, at) => (scores[at] ? signsOf(frontend, text, heard, scores[at]) : [])))
  }
  return signs
}
