import { foldForSearch } from '../../common/search'

/*
 * What the full-text index holds of a sentence. `terms` is its text, prepared so that SQLite's tokenizer works in
 * every script. `tags` names its doubts and its source, so that a filter is one more word to match and costs no scan.
 */

const unspacedLetter = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/gu
const digitsBesideLetters = /(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu

export function searchTerms(text: string): string {
  const folded = /[^ -~]/.test(text) ? foldForSearch(text).replace(unspacedLetter, ' $& ') : text
  return /\d/.test(folded) ? folded.replace(digitsBesideLetters, ' ') : folded
}

export const doubtsTag = (doubts: number): string => `d${doubts}`
export const sourceTag = (source: number): string => `s${source}`

/** The FTS5 phrase that finds these words in a row, or nothing if there are none. No syntax gets through. */
export function phraseOf(words: string): string | undefined {
  const tokens = searchTerms(words).match(/[\p{L}\p{N}\p{M}\p{Co}]+/gu)
  return tokens ? `"${tokens.join(' ')}"` : undefined
}
