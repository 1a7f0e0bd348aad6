import { lowerCase } from '../../language/spelling'
import type { HardWords } from './hard-words'
import { few, nearlyAll, type Rule, ruleAgainst } from './rule'

const word = /\p{L}[\p{L}\p{M}]*(?:'[\p{L}\p{M}]+)*/gu
const capitalisedWithin = /[\s-]["'“‘«]?(\p{Lu}[\p{L}\p{M}]*(?:['’][\p{L}\p{M}]+)*)/gu
/** "km", "vs", "hmm" and lone letters. The titles are those that everyone reads without thinking. */
const vowelless = /(?:^|[ "“-])(?!(?:Mrs?|Ms|Dr|St)\b)[b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]+(?:[ ,.;:!?"”-]|$)/
/** These write every noun with a capital. */
const capitalisesNouns = ['de', 'lb']

export function wordRules({ words, names }: HardWords, language: string): Rule[] {
  const keyOf = (text: string): string => lowerCase(text, language).replaceAll('’', "'")

  function hasRareName(text: string): boolean {
    capitalisedWithin.lastIndex = 0
    for (let match = capitalisedWithin.exec(text); match; match = capitalisedWithin.exec(text)) {
      if (names.has(keyOf(match[1]))) return true
    }
    return false
  }

  const hasHardWord = (text: string): boolean => (keyOf(text).match(word) ?? []).some((key) => words.has(key))
  return [
    ruleAgainst('abbreviations', few, vowelless),
    ...(language === 'en' ? [ruleAgainst('words', few, /(?:^| )i[ '’]/)] : []),
    ...(capitalisesNouns.includes(language) ? [] : [ruleAgainst('names', nearlyAll, hasRareName)]),
    ruleAgainst('words', nearlyAll, hasHardWord)
  ]
}
