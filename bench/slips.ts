import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import type { TextSpan } from '../src/common/contracts/labels'
import { seededRandom } from '../src/common/random'
import { sumOf } from '../src/common/statistics'
import { baseLanguage } from '../src/main/text/language-tag'
import { shared } from '../test/support/needs'

/** What the speaker seems to have done. The prompt is changed and the speech is not, so a skipped word is one put in. */
export const slipKinds = ['replaced', 'skipped', 'added'] as const
export type SlipKind = (typeof slipKinds)[number]

/** A prompt that differs from what was said by one word. The span is that word's place in it, empty if `added`. */
export interface Slip extends TextSpan {
  kind: SlipKind
  text: string
  place: 'first' | 'within' | 'last'
}

interface Word extends TextSpan {
  key: string
}

/** How well a word would read between two others, or with no word, how well those two read together. */
interface Vocabulary {
  between(before: string, after: string): [word: string, weight: number][]
  joins(before: string, after: string): number
}

const edge = ''
const unspaced = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]/u
const segmenter = new Intl.Segmenter('und', { granularity: 'word' })
/** So that a sentence with no natural slip still gets one. */
const unnaturalWeight = 1e-3

function wordsIn(text: string): Word[] {
  return [...segmenter.segment(text)]
    .filter(({ isWordLike }) => isWordLike)
    .map(({ segment, index }) => ({ key: segment.toLowerCase(), from: index, to: index + segment.length }))
}

/** Three letters or more. A Chinese character is a syllable, and counts as two. */
function isLongEnough(word: string): boolean {
  return /^[\p{L}\p{M}'’]{3,}$/u.test(word.replace(/\p{sc=Han}/gu, '$&$&'))
}

function anyOf(texts: readonly string[]): Vocabulary {
  const words = texts.flatMap(wordsIn).map(({ key }): [string, number] => [key, 1])
  return { between: () => words, joins: () => 1 }
}

/** Pairs of words that follow one another in everyday sentences. Roots keep the commonest words from taking over. */
function englishBigrams(): Vocabulary {
  const followers = new Map<string, Map<string, number>>()
  const totals = new Map<string, number>()
  for (const file of ['en-common-voice', 'en-tatoeba', 'en-libritts']) {
    const text = gunzipSync(readFileSync(shared('data', 'sentences', `${file}.txt.gz`))).toString()
    for (const sentence of text.toLowerCase().split('\n')) {
      let before = edge
      for (const word of [...(sentence.match(/[a-z]+(?:'[a-z]+)?/g) ?? []), edge]) {
        const counts = followers.get(before) ?? new Map<string, number>()
        followers.set(before, counts.set(word, (counts.get(word) ?? 0) + 1))
        totals.set(word, (totals.get(word) ?? 0) + 1)
        before = word
      }
    }
  }
  const count = (before: string, after: string): number => followers.get(before)?.get(after) ?? 0
  return {
    between: (before, after) =>
      [...(followers.get(before) ?? [])].map(([word, times]) => [
        word,
        Math.sqrt((times * count(word, after)) / totals.get(word)!)
      ]),
    joins: (before, after) => Math.min(count(before, after), 3)
  }
}

let english: Vocabulary | undefined

function draw<T>(choices: readonly [T, number][], random: () => number): T | undefined {
  let rest = random() * sumOf(choices.map(([, weight]) => weight))
  return choices.find(([, weight]) => (rest -= weight) < 0)?.[0]
}

function seedOf(text: string, seed: number): number {
  return [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.codePointAt(0)!, seed)
}

const capitalised = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase())

/** Takes out `removed` words at the word `at`, and puts `word` there. The first word keeps its capital. */
function edited(text: string, words: Word[], at: number, removed: number, word: string): Omit<Slip, 'kind'> {
  const space = unspaced.test(text) ? '' : ' '
  const isLast = at + removed === words.length
  const from = words[at]?.from ?? words[at - 1].to
  let [before, after] = [text.slice(0, from), text.slice(removed ? words[at].to : from)]
  const hasCapital = at === 0 && /^\p{Lu}/u.test(text.slice(from))
  if (!word) {
    if (at === 0) after = text.slice(words[1].from)
    else before = before.trimEnd()
    if (isLast) before = text.slice(0, words[at - 1].to)
    if (hasCapital) after = capitalised(after)
  } else if (!removed) {
    if (hasCapital && !/^I\b/.test(after)) after = after.replace(/^./u, (letter) => letter.toLowerCase())
    if (isLast) before += space
    else after = space + after
  }
  return {
    text: before + (hasCapital ? capitalised(word) : word) + after,
    from: before.length,
    to: before.length + word.length,
    place: at === 0 ? 'first' : isLast ? 'last' : 'within'
  }
}

/**
 * Makes one slip of each kind that a text allows, the same for the same text and seed. English slips read naturally,
 * as far as pairs of words tell. In other languages the wrong word is one from the speaker's other texts.
 */
export function slipMaker(speaker: {
  language: string
  clips: readonly { text: string }[]
}): (text: string, seed?: number) => Slip[] {
  const spoken = anyOf(speaker.clips.map(({ text }) => text))
  const natural = baseLanguage(speaker.language) === 'en' ? (english ??= englishBigrams()) : spoken
  return (text, seed = 0) => {
    const random = seededRandom(seedOf(text, seed))
    const words = wordsIn(text)
    const keyAt = (at: number): string => words[at]?.key ?? edge
    const isNew = (word: string): boolean => isLongEnough(word) && !words.some(({ key }) => key === word)
    const wordFor = (vocabulary: Vocabulary, at: number, end: number): string | undefined =>
      draw(
        vocabulary.between(keyAt(at - 1), keyAt(end)).filter(([word, weight]) => weight > 0 && isNew(word)),
        random
      )
    return slipKinds.flatMap((kind) => {
      const removed = kind === 'skipped' ? 0 : 1
      const choices: [Slip, number][] = []
      for (let at = 0; at + removed <= words.length && words.length > 0; at++) {
        if (removed && !isLongEnough(keyAt(at))) continue
        if (kind === 'added') {
          const weight = natural.joins(keyAt(at - 1), keyAt(at + 1)) + unnaturalWeight
          if (words.length > 2) choices.push([{ kind, ...edited(text, words, at, 1, '') }, weight])
          continue
        }
        const fitting = wordFor(natural, at, at + removed)
        const word = fitting ?? wordFor(spoken, at, at + removed)
        if (word)
          choices.push([{ kind, ...edited(text, words, at, removed, word) }, fitting ? 1 : unnaturalWeight])
      }
      return draw(choices, random) ?? []
    })
  }
}
