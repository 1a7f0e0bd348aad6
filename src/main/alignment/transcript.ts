import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import type { TextSpan } from '../../common/contracts/labels'
import { saidText, type SaidText, type SpokenForm } from '../../common/contracts/spoken-form'
import type { Phone } from '../../common/phones'
import { sumBy } from '../../common/statistics'
import type { Frontend } from '../pronunciation/frontend'
import { type Token, wordsOf } from '../pronunciation/utterance'
import { wordShapesIn } from '../text/word-shapes'
import type { PhoneInContext } from './phone-keys'

/** About twice what is read in the longest file that is aligned. */
const maxTextLength = 30_000

/**
 * How far the front end's pronunciation can be trusted. That of a name is often a little off. A number, an
 * abbreviation or a foreign word may rightly be said in quite another way.
 */
export type Reading = 'sure' | 'name' | 'open'

export interface TextWord extends TextSpan {
  /** As it is said. */
  text: string
  reading: Reading
}

export interface TextPhone extends PhoneInContext {
  /** As the front end names it. */
  name: string
  word: number
  endsPhrase: boolean
}

/** What a text should sound like. Every word has at least one phone. */
export interface Transcript {
  words: TextWord[]
  phones: TextPhone[]
  /** Where something with no pronunciation stands, as the number of words before it. */
  openGaps: Set<number>
}

/** A phone's classes, under a name without its tone: pitch is not among the aligner's features. */
function soundOf({ phoneSet }: Frontend, name: string): Phone {
  return phoneSet.describe(phoneSet.origin === 'espeak' ? name.replace(/(?<=.)\d+$/, '') : name)
}

function spanOf({ text, offset }: Token): TextSpan {
  return { from: offset, to: offset + text.length }
}

const mostPhonesPerLetter = 2

/** eSpeak falls back on the names of a word's letters, which gives far more phones than any spelling stands for. */
function isSpeltOut({ text, syllables }: Token): boolean {
  const letters = text.replace(/[\p{sc=Han}\p{sc=Hang}]/gu, '$&$&$&').length
  return sumBy(syllables, ({ phones }) => phones.length) > mostPhonesPerLetter * letters + 1
}

function readingsIn(frontend: Frontend, { text, open }: SaidText): (token: Token) => Reading {
  const shapeOf = wordShapesIn(text, frontend.tag)
  return (token) => {
    const { from, to } = spanOf(token)
    if (token.kind === 'punctuation') return 'sure'
    if (open.some((span) => span.from < to && from < span.to)) return 'open'
    if (token.source === 'confirmed') return 'sure'
    if (token.kind !== 'word' || token.problem !== undefined || isSpeltOut(token)) return 'open'
    return ({ abbreviation: 'open', name: 'name', word: 'sure' } as const)[shapeOf({ from, to })]
  }
}

function phonesOf(frontend: Frontend, phrase: readonly Token[], firstWord: number): TextPhone[] {
  const lastSyllable = phrase.at(-1)!.syllables.length - 1
  const phones = phrase.flatMap(({ syllables }, word) =>
    syllables.flatMap(({ phones, stress }, syllable) =>
      phones.map((name) => ({
        name,
        sound: soundOf(frontend, name),
        word: firstWord + word,
        isStressed: stress > 0,
        isFinal: word === phrase.length - 1 && syllable === lastSyllable
      }))
    )
  )
  return phones.map(({ name, sound, word, isStressed, isFinal }, at) => ({
    name,
    sound,
    word,
    endsPhrase: at === phones.length - 1,
    context: {
      before: phones[at - 1]?.sound ?? null,
      after: phones[at + 1]?.sound ?? null,
      isStressed,
      isFinal,
      startsWord: phones[at - 1]?.word !== word,
      endsWord: phones[at + 1]?.word !== word
    }
  }))
}

/** Words and doubts point into the written `text`, also where its spoken form has other words. */
export function transcribe(frontend: Frontend, text: string, form: SpokenForm = []): Transcript {
  const said = saidText(text, form)
  if (said.text.length > maxTextLength) {
    throw new UserError(
      'text-too-long',
      `The text is longer than ${formatCount(maxTextLength)} characters, the most that can be aligned. Give only the words that are spoken in the recording.`
    )
  }
  const utterance = frontend.analyse(said.text)
  const tokens = wordsOf(utterance)
  if (tokens.length === 0) {
    const cause =
      text.trim() === ''
        ? 'The text is empty'
        : 'The text has no word that can be pronounced in this language'
    throw new UserError('no-words', `${cause}. Give the words that are spoken in the recording.`)
  }
  const readingOf = readingsIn(frontend, said)
  const unpronounced = utterance.tokens.filter(
    (token) => token.syllables.length === 0 && readingOf(token) === 'open'
  )
  let words = 0
  return {
    words: tokens.map((token) => ({
      text: token.text,
      ...said.written(spanOf(token)),
      reading: readingOf(token)
    })),
    openGaps: new Set(
      unpronounced.map((token) => tokens.findLastIndex(({ offset }) => offset < token.offset) + 1)
    ),
    phones: utterance.phrases.flatMap((phrase) =>
      phonesOf(frontend, phrase.words, (words += phrase.words.length) - phrase.words.length)
    )
  }
}
