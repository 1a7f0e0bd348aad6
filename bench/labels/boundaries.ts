import { readFileSync } from 'node:fs'
import type { Labels } from '../../src/common/contracts/labels'
import { type Clip, type Interval, readClip, readTier, speechPath } from './speech'

export interface Published {
  clip: Clip
  words: Interval[]
}

/** The text is that of the TextGrid, which differs from the transcript in two words. */
export async function readPublished(name: string, gridName: string, tier: string): Promise<Published> {
  const words = readTier(`${gridName}.TextGrid`, tier)
  return { words, clip: await readClip(`${name}.wav`, words.map(({ text }) => text).join(' ')) }
}

/** The error of the start and of the end of each word, in seconds. */
export function wordErrors({ words, rateHz }: Labels, published: Interval[]): number[] {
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
