import type { TextDocument } from '../passage'
import { splitSentences } from './split'

const samplePassages = 2000
/** Fewer lines do not show what kind of file it is. */
const fewestListLines = 100
const longestListLine = 200
const hasWords = /[\p{L}\p{N}]/u

/** Whether someone has put one sentence on each line or row, with the odd "Ow! My leg!" among them. */
function isSentenceList({ passages, isProse, format }: TextDocument, language: string): boolean {
  if (isProse || format === 'html') return false
  let seen = 0
  let single = 0
  for (const { text } of passages) {
    if (splitSentences(text, language).length === 1) single++
    if (++seen === samplePassages) break
  }
  return seen >= fewestListLines && single >= 0.85 * seen
}

/** The sentences of each passage in turn. The short lines of a sentence list are left whole. */
export function* documentSentences(document: TextDocument, language: string): Generator<string[]> {
  const keptWhole = isSentenceList(document, language) ? longestListLine : 0
  for (const { text } of document.passages) {
    const sentences = text.length <= keptWhole ? [text] : splitSentences(text, language)
    yield sentences.filter((sentence) => hasWords.test(sentence))
  }
}
