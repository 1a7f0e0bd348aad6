import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { UserError } from '../../src/common/failure'
import type { Aligner, Alignment } from '../../src/main/alignment/aligner'
import type { SpeakerModel } from '../../src/main/alignment/speaker-model'
import { trainSpeaker } from '../../src/main/alignment/speaker-training'
import { signalOf } from '../../src/main/audio/signal'
import { shared } from '../../test/support/needs'
import type { Clip } from './speech'

export type Fault = 'none' | 'sentence' | 'replaced' | 'skipped' | 'added' | 'repeated' | 'word'

/** A recording with a text that it may not match. `words` are those of the text at which the fault lies. */
export interface Trial {
  fault: Fault
  clip: Clip
  words: [first: number, end: number]
}

export interface Outcome extends Trial {
  /** Absent where the text was refused as too long, which also sets the flag. */
  alignment?: Alignment
}

export const severityOf = ({ alignment }: Outcome): number =>
  alignment ? (alignment.doubts[0]?.severity ?? 0) : Infinity

/** Everyday sentences, as a source of wrong words. */
export function otherSentences(language: string): string[][] {
  return gunzipSync(readFileSync(shared('data', 'sentences', `${language}-common-voice.txt.gz`)))
    .toString()
    .split('\n')
    .filter((sentence) => /^[\p{L} ,.']+$/u.test(sentence))
    .map((sentence) => sentence.replace(/[,.]/g, '').split(' '))
    .filter((words) => words.length > 3)
}

/** The speaker says three words twice: they are cut out at their aligned times and put in again. */
function withRepeat(aligner: Aligner, clip: Clip, random: () => number): Trial {
  const { words } = aligner.align(signalOf(clip.samples, clip.rateHz), clip.text).labels
  const first = Math.floor(random() * (words.length - 2))
  const [start, end] = [words[first].startFrame, words[first + 2].endFrame]
  const samples = new Float32Array(clip.samples.length + end - start)
  samples.set(clip.samples.subarray(0, end))
  samples.set(clip.samples.subarray(start), end)
  const at = clip.text.slice(0, words[first].from).split(' ').length - 1
  return { fault: 'repeated', clip: { ...clip, samples }, words: [at, at + 3] }
}

/** One trial of each fault. All but the repeat change the text, so the speech stays as it was spoken. */
export function faultyTrials(
  aligner: Aligner,
  clip: Clip,
  sentences: string[][],
  random: () => number
): Trial[] {
  const words = clip.text.split(' ')
  const below = (limit: number): number => Math.floor(random() * limit)
  const others = (count: number): string[] => {
    const sentence = sentences[below(sentences.length)]
    const first = below(sentence.length - count + 1)
    return sentence.slice(first, first + count)
  }
  const edited = (fault: Fault, removed: number, added: string[]): Trial => {
    const at = below(words.length - removed + 1)
    const text = [...words.slice(0, at), ...added, ...words.slice(at + removed)].join(' ')
    return { fault, clip: { ...clip, text }, words: [at, at + added.length] }
  }
  // As long as the true text, so that the length gives nothing away.
  const wrong: string[] = []
  while (wrong.join(' ').length < clip.text.length - 3) wrong.push(...others(4))
  while (wrong.join(' ').length > clip.text.length + 4) wrong.pop()
  return [
    edited('sentence', words.length, wrong),
    edited('replaced', 3, others(3)),
    edited('skipped', 0, others(3)),
    ...(words.length > 3 ? [edited('added', 3, [])] : []),
    withRepeat(aligner, clip, random),
    edited('word', 1, others(1))
  ]
}

export function trainOn(aligner: Aligner, clips: Clip[]): SpeakerModel | undefined {
  const heard = clips.map(({ samples, rateHz, text }) => aligner.hear(signalOf(samples, rateHz), text))
  return trainSpeaker(aligner, heard).model
}

export function runTrial(aligner: Aligner, trial: Trial, model?: SpeakerModel): Outcome {
  const { samples, rateHz, text } = trial.clip
  try {
    return { ...trial, alignment: aligner.align(signalOf(samples, rateHz), text, model) }
  } catch (error) {
    if (error instanceof UserError && error.code === 'text-too-long') return trial
    throw error
  }
}

/** Whether the worst doubt touches the faulty words, or a word beside them. */
export function pointsAtFault({ clip, words: [first, end], alignment }: Outcome): boolean {
  const doubt = alignment?.doubts[0]
  const wordAt = (offset: number): number => clip.text.slice(0, offset).split(' ').length - 1
  return doubt !== undefined && wordAt(doubt.from) <= end && wordAt(doubt.to) >= first - 1
}
