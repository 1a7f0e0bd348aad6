import { sumBy } from '../../../common/statistics'
import type { Difference } from './differences'
import type { WordSigns } from './signs'
import type { HearingEvidence, WordScore } from './store'
import { type Feature, featureWeights } from './weights'

/** A word's letters or phones count up to this many. */
const mostErrors = 5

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

export function featuresOf(words: WordSigns[], at: number): Record<Feature, number> {
  const { plain, primed, deaf, letters, phones, kind, tokens } = words[at]
  const next = words.at(at + 1)
  const rest = elsewhere(
    words.filter((word, other) => word.kind !== 'open' && other !== at && other !== at + 1)
  )
  // A word is right if either its spelling or its sound is.
  const ways = phones.length > 0 || kind === 'end' ? [letters, phones] : [letters]
  const least = (valueOf: (each: Difference) => number): number => Math.min(...ways.map(valueOf))
  const differs = (Math.min(least(errorsIn), mostErrors) / mostErrors) * least(shareWrong) ** 2
  const added =
    Math.min(
      least((each) => each.added),
      mostErrors
    ) / mostErrors
  const misfit = Math.min((plain.sum + 0.5) / (deaf.sum + 2), 2)
  return {
    always: 1,
    plainWorst: Math.log1p(plain.worst),
    plainFirst: Math.log1p(plain.first),
    plainGap: Math.log1p(plain.gap),
    primedSum: Math.log1p(primed.sum),
    primedGap: Math.log1p(primed.gap),
    deafSum: Math.log1p(deaf.sum),
    tokens: Math.log1p(tokens),
    nextPlainFirst: Math.log1p(next?.plain.first ?? 0),
    differsWhereClear: -differs * rest.letterErrors,
    addedWhereClear: -added * rest.letterErrors,
    misfitWhereClear: -misfit * rest.misfit,
    isEnd: Number(kind === 'end'),
    words: Math.log(words.length)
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
      const odds = sumBy(
        Object.entries(featuresOf(words, at)),
        ([name, value]) => weights[name as Feature] * value
      )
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
