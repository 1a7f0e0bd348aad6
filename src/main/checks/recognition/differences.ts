import { occurrences } from '../../../common/statistics'

/** A letter or a phone of a word. */
export interface Unit {
  value: string
  word: number
}

/** How a transcript differs from one word of a text, in letters or phones. */
export interface Difference {
  length: number
  changed: number
  missing: number
  /** Heard between the word before and this one. */
  added: number
}

/** A gap costs extra inside a word, so that a whole missing word is preferred to scattered letters. */
const costs = { change: 10, gap: 7, gapWithinWord: 2 }

/**
 * For each of `words` and for the end, by the cheapest edit from `text` to `heard`. `isExcused` names the heard words
 * that may be spelt in any way: what stands opposite them is no difference. `excused` has the words of the text
 * that mostly agree with them all the same.
 */
export function differences(
  text: readonly Unit[],
  heard: readonly Unit[],
  words: number,
  isExcused: (heardWord: number) => boolean
): { byWord: Difference[]; excused: Set<number> } {
  const stride = heard.length + 1
  const isBetween = (units: readonly Unit[], at: number): boolean => units[at - 1]?.word !== units[at]?.word
  const missingCost = (column: number): number =>
    costs.gap + (isBetween(heard, column) ? 0 : costs.gapWithinWord)
  const addedCost = (row: number): number => costs.gap + (isBetween(text, row) ? 0 : costs.gapWithinWord)
  const pairCost = (row: number, column: number): number =>
    text[row].value === heard[column].value ? 0 : costs.change

  const rest = new Int32Array((text.length + 1) * stride)
  for (let row = text.length; row >= 0; row--) {
    for (let column = heard.length - (row === text.length ? 1 : 0); column >= 0; column--) {
      const at = row * stride + column
      rest[at] = Math.min(
        row < text.length ? rest[at + stride] + missingCost(column) : Infinity,
        column < heard.length ? rest[at + 1] + addedCost(row) : Infinity,
        row < text.length && column < heard.length ? rest[at + stride + 1] + pairCost(row, column) : Infinity
      )
    }
  }

  const byWord = Array.from({ length: words + 1 }, () => ({ length: 0, changed: 0, missing: 0, added: 0 }))
  const agreeing: number[] = []
  for (const { word } of text) byWord[word].length++
  for (let row = 0, column = 0; row < text.length || column < heard.length;) {
    const at = row * stride + column
    const word = text[row]?.word ?? words
    const facesExcused = column < heard.length && isExcused(heard[column].word)
    if (
      row < text.length &&
      column < heard.length &&
      rest[at] === rest[at + stride + 1] + pairCost(row, column)
    ) {
      const differs = pairCost(row, column) > 0
      if (facesExcused && !differs) agreeing.push(word)
      if (!facesExcused && differs) byWord[word].changed++
      row++
      column++
    } else if (row < text.length && rest[at] === rest[at + stride] + missingCost(column)) {
      if (!facesExcused || isBetween(heard, column)) byWord[word].missing++
      row++
    } else {
      if (!facesExcused) byWord[word][isBetween(text, row) ? 'added' : 'changed']++
      column++
    }
  }
  const mostlyAgreeing = [...occurrences(agreeing)].filter(([word, count]) => count > byWord[word].length / 2)
  return { byWord, excused: new Set(mostlyAgreeing.map(([word]) => word)) }
}
