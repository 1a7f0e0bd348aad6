import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import type { TextSpan } from '../../common/contracts/labels'
import type { Phone } from '../../common/phones'
import type { Frontend } from '../pronunciation/frontend'
import { type Token, wordsOf } from '../pronunciation/utterance'

/** About twice what is read in the longest file that is aligned. */
const maxTextLength = 30_000

export interface TextWord extends TextSpan {
  text: string
}

export interface TextPhone {
  /** As the front end names it. */
  name: string
  sound: Phone
  word: number
  endsPhrase: boolean
}

/** What a text should sound like. Every word has at least one phone. */
export interface Transcript {
  text: string
  words: TextWord[]
  phones: TextPhone[]
  /** What may rightly be said otherwise: numbers, foreign words, and those with no pronunciation. */
  uncertain: TextSpan[]
}

/** A phone's classes, under a name without its tone: pitch is not among the aligner's features. */
function soundOf({ phoneSet }: Frontend, name: string): Phone {
  return phoneSet.describe(phoneSet.origin === 'espeak' ? name.replace(/(?<=.)\d+$/, '') : name)
}

function spanOf({ text, offset }: Token): TextSpan {
  return { from: offset, to: offset + text.length }
}

function isUncertain({ kind, problem }: Token): boolean {
  return kind === 'number' || kind === 'symbol' || problem !== undefined
}

export function transcribe(frontend: Frontend, text: string): Transcript {
  if (text.length > maxTextLength) {
    throw new UserError(
      'text-too-long',
      `The text is longer than ${formatCount(maxTextLength)} characters, the most that can be aligned. Give only the words that are spoken in the recording.`
    )
  }
  const utterance = frontend.analyse(text)
  const tokens = wordsOf(utterance)
  if (tokens.length === 0) {
    const cause =
      text.trim() === ''
        ? 'The text is empty'
        : 'The text has no word that can be pronounced in this language'
    throw new UserError('no-words', `${cause}. Give the words that are spoken in the recording.`)
  }
  const phraseEnds = new Set(utterance.phrases.map(({ words }) => words.at(-1)))
  return {
    text,
    words: tokens.map((token) => ({ text: token.text, ...spanOf(token) })),
    uncertain: utterance.tokens.filter(isUncertain).map(spanOf),
    phones: tokens.flatMap((token, word) =>
      token.syllables
        .flatMap(({ phones }) => phones)
        .map((name, at, all) => ({
          name,
          sound: soundOf(frontend, name),
          word,
          endsPhrase: at === all.length - 1 && phraseEnds.has(token)
        }))
    )
  }
}
