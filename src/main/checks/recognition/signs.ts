import type { TextSpan } from '../../../common/contracts/labels'
import type { Frontend, Token } from '../../pronunciation/frontend'
import type { Condition, TokenCost } from '../../recognition/recogniser'
import { wordShapesIn } from '../../text/word-shapes'
import { type Difference, differences, type Unit } from './differences'

/** What a recogniser makes of a text's word in one condition, in nats. */
export interface WordCost {
  sum: number
  first: number
  /** How much likelier the likeliest tokens were. */
  margin: number
  /** That of the punctuation before the word. */
  gap: number
}

/** The evidence on one word of a text. The text's end counts as a last word, with an empty span. */
export interface WordSigns extends TextSpan, Record<Condition, WordCost> {
  /** `open` may be read in many ways, and `number` was heard as digits. */
  kind: 'word' | 'name' | 'number' | 'open' | 'end'
  tokens: number
  letters: Difference
  phones: Difference
}

export type Scores = Record<Condition, TokenCost[]>

const kinds = { word: 'word', name: 'name', abbreviation: 'open' } as const

const isSpoken = ({ kind }: Token): boolean => kind !== 'punctuation'

/** Without capitals, and without the accents and vowel marks that writers leave out. */
function lettersOf({ spoken, text }: Token): string[] {
  const plain = (spoken || text).toLowerCase().normalize('NFKD')
  return (
    plain
      .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0640]/g, '')
      .match(/[\p{L}\p{M}\p{N}]/gu) ?? []
  )
}

const phonesOf = ({ syllables }: Token): string[] => syllables.flatMap(({ phones }) => phones)

function unitsOf(words: Token[], partsOf: (word: Token) => string[]): Unit[] {
  return words.flatMap((token, word) => partsOf(token).map((value) => ({ value, word })))
}

function costsByWord(words: Token[], costs: TokenCost[]): (WordCost & { tokens: number })[] {
  const byWord = Array.from({ length: words.length + 1 }, () => ({
    sum: 0,
    first: 0,
    margin: 0,
    gap: 0,
    tokens: 0
  }))
  let word = 0
  costs.forEach(({ from, cost, leastCost, isSilent }, at) => {
    while (word < words.length && words[word].offset + words[word].text.length <= from) word++
    const own = byWord[at === costs.length - 1 ? words.length : word]
    if (isSilent) return void (own.gap = Math.max(own.gap, cost))
    if (own.tokens++ === 0) own.first = cost
    own.sum += cost
    own.margin += cost - leastCost
  })
  return byWord
}

export function signsOf(frontend: Frontend, text: string, heard: string, scores: Scores): WordSigns[] {
  const [words, heardWords] = [text, heard].map((each) => frontend.analyse(each).tokens.filter(isSpoken))
  const [letters, phones] = [lettersOf, phonesOf].map((partsOf) =>
    differences(
      unitsOf(words, partsOf),
      unitsOf(heardWords, partsOf),
      words.length,
      (at) => heardWords[at].kind !== 'word'
    )
  )
  const [plain, primed, deaf] = [scores.plain, scores.primed, scores.deaf].map((costs) =>
    costsByWord(words, costs)
  )
  const shapeOf = wordShapesIn(text, frontend.tag)
  return plain.map(({ tokens }, at) => {
    const word = words.at(at)
    const span = {
      from: word?.offset ?? text.length,
      to: word ? word.offset + word.text.length : text.length
    }
    const kind = !word ? 'end' : word.kind === 'word' ? kinds[shapeOf(span)] : 'open'
    return {
      ...span,
      kind: kind !== 'open' && letters.excused.has(at) ? 'number' : kind,
      tokens,
      plain: plain[at],
      primed: primed[at],
      deaf: deaf[at],
      letters: letters.byWord[at],
      phones: phones.byWord[at]
    }
  })
}
