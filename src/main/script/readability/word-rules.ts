import type { HardWords } from './hard-words'
import { few, nearlyAll, type Rule, ruleAgainst } from './rule'
import { WordFinder } from './word-finder'

/** "km", "vs", "hmm" and lone letters. The titles are those that everyone reads without thinking. */
const vowelless = /(?:^|[ "“-])(?!(?:Mrs?|Ms|Dr|St)\b)[b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]+(?:[ ,.;:!?"”-]|$)/
/** These write every noun with a capital. */
const capitalisesNouns = ['de', 'lb']

/** A capital shows a name only after the first word, and only in a script that has capitals. */
function isInnerCapital(text: string, start: number): boolean {
  return /\p{Lu}/u.test(text[start]) && /\p{L}/u.test(text.slice(0, start))
}

export function wordRules({ words, names, share }: HardWords, language: string): Rule[] {
  const rules = [ruleAgainst('abbreviations', few, vowelless)]
  if (language === 'en') rules.push(ruleAgainst('words', few, /(?:^| )i[ '’]/))
  if (share === 0) return rules
  const finder = new WordFinder(language)
  if (!capitalisesNouns.includes(language))
    rules.push(ruleAgainst('names', nearlyAll, finder.testFor(names, isInnerCapital)))
  return [...rules, ruleAgainst('words', nearlyAll, finder.testFor(words))]
}
