import { readFileSync } from 'node:fs'
import type { Labels } from '../../src/common/contracts/labels'
import { Aligner } from '../../src/main/alignment/aligner'
import type { SpeakerModel } from '../../src/main/alignment/speaker-model'
import { trainSpeaker } from '../../src/main/alignment/speaker-training'
import { signalOf } from '../../src/main/audio/signal'
import { espeakFrontend } from '../../src/main/pronunciation/frontend'
import type { Report } from './checked'
import { type Clip, cutAtPauses, type Interval, readClip, readClips, readTier, speechPath } from './speech'

interface Published {
  clip: Clip
  words: Interval[]
}

/** The text is that of the TextGrid, which differs from the transcript in two words. */
async function readPublished(name: string, gridName: string, tier: string): Promise<Published> {
  const words = readTier(`${gridName}.TextGrid`, tier)
  return { words, clip: await readClip(`${name}.wav`, words.map(({ text }) => text).join(' ')) }
}

/** The error of the start and of the end of each word, in seconds. */
function wordErrors({ words, rateHz }: Labels, published: Interval[]): number[] {
  return published.flatMap(({ startS, endS }, at) => [
    Math.abs(words[at].startFrame / rateHz - startS),
    Math.abs(words[at].endFrame / rateHz - endS)
  ])
}

/** eSpeak has "ɑːɹ" and "əl" where arctic_a0009's labels have two phones, so the boundaries inside those are left out. */
export function arcticPhoneErrors({ phones, rateHz }: Labels): number[] {
  const lines = readFileSync(speechPath('cmu-arctic/arctic_a0009_phone.lab'), 'utf8').trim().split('\n')
  const published = lines
    .slice(0, -1)
    .filter((line) => !/-aa\+r=|-ax\+l=/.test(line))
    .map((line) => Number(line.split(' ')[1]) / 1e7)
  const spoken = phones.filter(({ word }) => word >= 0)
  const ours = [spoken[0].startFrame, ...spoken.map(({ endFrame }) => endFrame)]
  if (ours.length !== published.length) throw new Error('The phones of arctic_a0009 are not those expected.')
  return ours.map((frame, at) => Math.abs(frame / rateHz - published[at]))
}

export function percentWithin(errors: number[], seconds: number): number {
  return (100 * errors.filter((error) => error <= seconds + 1e-6).length) / errors.length
}

export async function reportBoundaries(report: Report): Promise<void> {
  const aligner = new Aligner(await espeakFrontend('en-US'))
  const pairOf = ({ samples, rateHz, text }: Clip): ReturnType<Aligner['pair']> =>
    aligner.pair(signalOf(samples, rateHz), text)
  const labels = (clip: Clip, model?: SpeakerModel): Labels => aligner.align(pairOf(clip), model).labels
  const share = (name: string, errors: number[], atLeast?: number): void =>
    report({
      name,
      value: percentWithin(errors, 0.05),
      unit: '%',
      atLeast,
      note: `of ${errors.length}; ${percentWithin(errors, 0.02).toFixed(0)}% within 20 ms`
    })
  const mfa = await Promise.all(
    ['mfa/acoustic_corpus', 'mfa/cold_corpus'].map((name) => readPublished(name, name, 'words'))
  )
  const praatio = [
    await readPublished('praatio-48k/bobby', 'praatio-48k/bobby_words', 'word'),
    await readPublished('praatio-48k/mary', 'praatio-48k/mary', 'word')
  ]
  const errors = [mfa, praatio].map((files) =>
    files.flatMap(({ clip, words }) => wordErrors(labels(clip), words))
  )
  share('Word boundaries within 50 ms, no training', errors.flat(), 78)
  share('  mfa', errors[0])
  share('  praatio-48k', errors[1])
  const trained = mfa.flatMap(({ clip, words }, at) => {
    const other = mfa[1 - at]
    const { model } = trainSpeaker(aligner, cutAtPauses(other.clip, other.words).map(pairOf))
    return wordErrors(labels(clip, model), words)
  })
  share("  mfa, each file after training on the speaker's other one", trained)
  const [arctic] = await readClips('cmu-arctic', 'a0009')
  share('Phone boundaries of arctic_a0009 within 50 ms, no training', arcticPhoneErrors(labels(arctic)), 90)
}
