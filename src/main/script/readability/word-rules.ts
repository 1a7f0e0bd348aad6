import type { HardWords } from './hard-words'
import { few, nearlyAll, type Rule, ruleAgainst } from './rule'
import { type FoundWord, wordFinder } from './word-finder'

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

  const find = wordFinder(new Set([...words, ...names]), language)
  let last = { text: '', found: find('') }
  /** The two rules ask about the same sentence in turn. */
  function foundIn(text: string): FoundWord[] {
    if (last.text !== text) last = { text, found: find(text) }
    return last.found
  }
  const hasName = (text: string): boolean =>
    foundIn(text).some(({ key, start }) => names.has(key) && isInnerCapital(text, start))
  const hasHardWord = (text: string): boolean => foundIn(text).some(({ key }) => words.has(key))
  if (!capitalisesNouns.includes(language)) rules.push(ruleAgainst('names', nearlyAll, hasName))
  return [...rules, ruleAgainst('words', nearlyAll, hasHardWord)]
}
