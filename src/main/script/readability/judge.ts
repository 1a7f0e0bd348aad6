import type { Fault } from '../../../common/selection'
import { lowerCase } from '../../language/spelling'
import type { HardWords } from './hard-words'

interface Rule {
  fault: Fault
  /** The rule is waived in a corpus where more than this share of the sentences break it. */
  tolerated: number
  isBrokenBy(text: string): boolean
}

const matching = (pattern: RegExp) => (text: string) => pattern.test(text)

/** Habits of writing, such as capitals and full stops, that a corpus may simply not have. */
const habit = 0.4
const nearlyAll = 0.9

const pairs = [/"/g, /[“”„]/g, /[«»]/g, /[「」]/g, /[『』]/g, /[《》]/g]
const hasQuote = /["“”„«»「」『』《》]/

function hasStrayQuote(text: string): boolean {
  return hasQuote.test(text) && pairs.some((pair) => (text.match(pair)?.length ?? 0) % 2 === 1)
}

const textRules: Rule[] = [
  { fault: 'numbers', tolerated: nearlyAll, isBrokenBy: matching(/\p{N}(?<!〇)/u) },
  {
    fault: 'marks',
    tolerated: nearlyAll,
    isBrokenBy: matching(/[\p{S}()[\]{}（）【】#%&*/@\\_§•]|\.\.|…|[,;:][,;:.]|[!?]{2}/u)
  },
  { fault: 'marks', tolerated: nearlyAll, isBrokenBy: hasStrayQuote },
  {
    fault: 'abbreviations',
    tolerated: nearlyAll,
    isBrokenBy: matching(/\p{Lu}\p{Lu}|\p{Ll}\p{Lu}\p{Lu}|\.\p{L}|\. \p{Ll}|\.,|(?<!\p{L})(?!I)\p{Lu}\./u)
  },
  { fault: 'unfinished', tolerated: habit, isBrokenBy: matching(/^[^\p{L}]*\p{Ll}|^[,;:.\-–—]/u) },
  {
    fault: 'unfinished',
    tolerated: habit,
    isBrokenBy: (text) => !/\p{Sentence_Terminal}[\p{Pf}\p{Pi}"'」』]*$/u.test(text)
  }
]

const word = /\p{L}[\p{L}\p{M}]*(?:['’][\p{L}\p{M}]+)*/gu

function wordRules(hard: HardWords, language: string): Rule[] {
  const keyOf = (text: string): string => lowerCase(text, language).replaceAll('’', "'")
  const capitalised = /(?<=\S )\p{Lu}[\p{L}\p{M}]*(?:['’][\p{L}\p{M}]+)*/gu
  const rules: Rule[] = [
    {
      fault: 'names',
      tolerated: nearlyAll,
      isBrokenBy: (text) =>
        language !== 'de' && (text.match(capitalised) ?? []).some((name) => hard.names.has(keyOf(name)))
    },
    {
      fault: 'words',
      tolerated: nearlyAll,
      isBrokenBy: (text) => (keyOf(text).match(word) ?? []).some((key) => hard.words.has(key))
    }
  ]
  if (hard.characters.size > 0) {
    rules.push({
      fault: 'words',
      tolerated: nearlyAll,
      isBrokenBy: (text) => [...text].some((character) => hard.characters.has(character))
    })
  }
  return rules
}

export interface Judge {
  /** Why a person could not read this aloud at first sight, if there is a reason. */
  faultOf(text: string): Fault | undefined
  waived: Fault[]
}

/** `sample` is spread over the corpus, and shows which rules would rule out its ordinary sentences. */
export function createJudge(hard: HardWords, language: string, sample: readonly string[]): Judge {
  const all = [...textRules, ...wordRules(hard, language)]
  const rules = all.filter((rule) => sample.filter(rule.isBrokenBy).length <= rule.tolerated * sample.length)
  const waived = [...new Set(all.filter((rule) => !rules.includes(rule)).map(({ fault }) => fault))]
  return { faultOf: (text) => rules.find((rule) => rule.isBrokenBy(text))?.fault, waived }
}
