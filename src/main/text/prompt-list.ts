import { emptyFile } from './decode'
import { readDocument } from './document'
import type { Passage, ReadOptions } from './passage'
import { splitSentences } from './sentences/split'

/** Longer than anyone reads in one take. */
const longestPrompt = 400

/**
 * The prompts of a list in any format that the corpus reads, with their ids where it has some. Each line or row
 * is one prompt, however many sentences it holds; only running prose is split.
 */
export function readPromptList(path: string, options: ReadOptions = {}): Passage[] {
  const document = readDocument(path, options)
  const passages = [...document.passages]
  if (passages.length === 0) throw emptyFile(path)
  const isList = document.format === 'list' || document.table !== undefined
  const isProse =
    document.isProse ||
    passages.filter(({ text }) => text.length > longestPrompt).length > passages.length / 4
  if (isList || !isProse) return passages
  return passages.flatMap(({ text }) =>
    splitSentences(text, options.language ?? 'en').map((text) => ({ text }))
  )
}
