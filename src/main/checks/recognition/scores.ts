import { sumBy, sumOf } from '../../../common/statistics'
import type { Difference } from './differences'
import type { WordCost, WordSigns } from './signs'
import type { HearingEvidence, WordScore } from './store'
import { type Feature, featureWeights } from './weights'

/** A word's letters or phones count up to this many. */
const mostErrors = 5
const shortWordLetters = 3
/** A name is said and spelt in more ways than other words. */
const nameOdds = -1.5
/** Below these log odds the recogniser is sure of a word. */
export const sureOdds = -3

const errorsIn = ({ changed, missing }: Difference): number => changed + missing
const shareWrong = (each: Difference): number => Math.min(errorsIn(each) / Math.max(each.length, 1), 1)

/** What the recogniser makes of the rest of the take tells how much a doubt is worth. Priors steady a short text. */
function elsewhere(others: WordSigns[]): { misfit: number; primedCost: number; letterErrors: number } {
  const sum = (valueOf: (word: WordSigns) => number): number => sumBy(others, valueOf)
  const wrongLetters = sum(({ letters }) => Math.min(errorsIn(letters) + letters.added, letters.length))
  return {
    misfit: Math.log((sum(({ plain }) => plain.sum) + 1) / (sum(({ deaf }) => deaf.sum) + 10)),
    primedCost: Math.log((sum(({ primed }) => primed.sum) + 0.2) / (sum(({ tokens }) => tokens) + 2)),
    letterErrors: Math.log((wrongLetters + 0.5) / (sum(({ letters }) => letters.length) + 8))
  }
}

/** How a word differs from the transcript. It is right if either its spelling or its sound is. */
function differenceOf({ letters, phones, kind }: WordSigns): Record<'differs' | 'missing' | 'added', number> {
  const ways = phones.length > 0 || kind === 'end' ? [letters, phones] : [letters]
  const least = (valueOf: (each: Difference) => number): number => Math.min(...ways.map(valueOf))
  return {
    differs: (Math.min(least(errorsIn), mostErrors) / mostErrors) * least(shareWrong) ** 2,
    missing: least(({ missing, length }) => missing / Math.max(length, 1)),
    added:
      Math.min(
        least(({ added }) => added),
        mostErrors
      ) / mostErrors
  }
}

/** Whisper would rather write digits, so the words of a number are unlikely to it until it has seen them. */
const plainOf = ({ kind, plain, primed }: WordSigns): WordCost => (kind === 'number' ? primed : plain)

export function featuresOf(words: WordSigns[], at: number): Record<Feature, number> {
  const word = words[at]
  const { primed, deaf, kind } = word
  const plain = plainOf(word)
  // What is said for an open word may spill over on either side of it.
  const next = words[at + 1]?.kind === 'open' ? undefined : words.at(at + 1)
  const atBorder = Number(words[at - 1]?.kind !== 'open')
  const rest = elsewhere(
    words.filter((other, place) => other.kind !== 'open' && place !== at && place !== at + 1)
  )
  const { differs, missing, added } = differenceOf(word)
  return {
    always: 1,
    plainSum: Math.log1p(plain.sum),
    plainFirst: Math.log1p(plain.first),
    plainMargin: Math.log1p(plain.margin),
    plainGap: Math.log1p(plain.gap) * atBorder,
    primedSum: Math.log1p(primed.sum),
    primedFirst: Math.log1p(primed.first),
    primedGap: Math.log1p(primed.gap) * atBorder,
    nextPlainFirst: next ? Math.log1p(plainOf(next).first) : 0,
    nextPrimedFirst: next ? Math.log1p(next.primed.first) : 0,
    deafSum: Math.log1p(deaf.sum),
    beyondDeaf: Math.log1p(Math.max(plain.sum - deaf.sum, 0)),
    misfit: Math.min((plain.sum + 0.5) / (deaf.sum + 2), 2),
    differs,
    differsWhereClear: -differs * rest.letterErrors,
    missing,
    added: added * atBorder,
    addedWhereClear: -added * atBorder * rest.letterErrors,
    misfitElsewhere: rest.misfit,
    primedCostElsewhere: rest.primedCost,
    letterErrorsElsewhere: rest.letterErrors,
    tokens: Math.log1p(word.tokens),
    words: Math.log(words.length),
    isFirst: Number(at === 0),
    isEnd: Number(kind === 'end'),
    isShort: Number(kind !== 'end' && word.letters.length < shortWordLetters)
  }
}

function kindOf({ kind, letters }: WordSigns): WordScore[2] {
  if (kind === 'end' || letters.added > errorsIn(letters)) return 'added'
  return letters.missing > letters.length / 2 ? 'skipped' : 'changed'
}

/** The log odds of a misread at each word that has one sure reading. */
export function scoreWords(words: WordSigns[], weights = featureWeights): HearingEvidence {
  const judged = words.filter(({ kind }) => kind !== 'open')
  const deafCost = sumBy(judged, ({ deaf }) => deaf.sum)
  return {
    misfit: judged.length > 1 && deafCost > 0 ? sumBy(judged, ({ plain }) => plain.sum) / deafCost : null,
    words: words.flatMap((word, at): WordScore[] => {
      if (word.kind === 'open') return []
      const terms = Object.entries(featuresOf(words, at)).map(
        ([name, value]) => weights[name as Feature] * value
      )
      const sum = sumOf(terms) + (word.kind === 'name' ? nameOdds : 0)
      // Primed with one number, Whisper takes a similar one for it, so it never vouches for a number.
      const odds = word.kind === 'number' ? Math.max(sum, sureOdds) : sum
      const kind = kindOf(word)
      // Added words have no place in the text, so the words around them stand for them.
      const [first, last] =
        kind === 'added'
          ? [words[at - 1] ?? word, word.kind === 'end' ? (words[at - 1] ?? word) : word]
          : [word, word]
      return [[first.from, last.to, kind, Math.round(odds * 100) / 100]]
    })
  }
}
