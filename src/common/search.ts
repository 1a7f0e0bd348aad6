/*
 * The one rule of what a search ignores. The corpus's index holds folded text, so a change here needs a corpus
 * migration that sets `revision.reindex_until`.
 */

/** Marks that other scripts put on a letter make another letter or a syllable, so they stay. */
const accents = /([\p{sc=Latn}\p{sc=Grek}\u0435])\p{M}+/gu
/** Arabic and Hebrew vowel marks, which few people type; the tatweel, joiners and the soft hyphen. */
const ignored = /[\u064b-\u065f]|[\u0591-\u05bd]|[\u05bf-\u05c2]|\u0670|\u0640|\u200c|\u200d|\u00ad/g
/** Letters that Unicode does not decompose, as a keyboard without them spells them. Turkish I stands for ı too. */
// prettier-ignore
const plainLetters: Record<string, string> = {
  ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ŧ: 't', ı: 'i', ς: 'σ', '’': "'", '‘': "'"
}
const specialLetter = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g')

/** Text as a search compares it: without case, accents, ligatures and vowel marks. */
export function foldForSearch(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(accents, '$1')
    .replace(ignored, '')
    .replace(specialLetter, (letter) => plainLetters[letter])
    .normalize('NFC')
}

/** Tells whether a text holds every space-separated part of the query. An empty query matches all. */
export function searchMatcher(query: string): (text: string) => boolean {
  const parts = foldForSearch(query).split(/\s+/).filter(Boolean)
  return (text) => {
    if (parts.length === 0) return true
    const folded = foldForSearch(text)
    return parts.every((part) => folded.includes(part))
  }
}
