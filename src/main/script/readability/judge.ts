import type { Fault } from '../../../common/contracts/selection'
import type { WordCount } from '../../corpus/words'
import { findHardWords } from './hard-words'
import { nearlyAll } from './rule'
import { textRules } from './text-rules'
import { unspacedRules } from './unspaced-rules'
import { wordRules } from './word-rules'

export interface Judge {
  /** Why a person could not read this aloud at first sight, if there is a reason. */
  faultOf(text: string): Fault | undefined
  /** Faults that so much of the corpus has that they are let pass. */
  waived: Fault[]
}

export interface CorpusFacts {
  /** Such as `en`. */
  language: string
  wordCounts: Map<string, WordCount>
  /** Words whose pronunciation the user has confirmed. */
  confirmed: ReadonlySet<string>
  /** Sentences from all over the corpus, which show the rules that would rule out its ordinary ones. */
  sample: readonly string[]
}

/** Fewer sentences than this show no habit, unless they are nearly all that there are. */
const leastHabit = 5

export function createJudge({ language, wordCounts, confirmed, sample }: CorpusFacts): Judge {
  const hard = findHardWords(wordCounts, confirmed)
  const all = [...textRules, ...wordRules(hard, language), ...unspacedRules(wordCounts, hard, language)]
  const rules = all.filter(({ isBrokenBy, tolerated }) => {
    const broken = sample.filter(isBrokenBy).length
    return broken <= tolerated * sample.length || (broken < leastHabit && broken <= nearlyAll * sample.length)
  })
  const waived = [...new Set(all.filter((rule) => !rules.includes(rule)).map(({ fault }) => fault))]
  return { faultOf: (text) => rules.find((rule) => rule.isBrokenBy(text))?.fault, waived }
}
