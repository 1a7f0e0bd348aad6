import { LazyQueue } from './lazy-queue'
import { countHolders, type Level } from './levels'
import { buildMatrix, keysIn } from './matrix'
import type { Pool } from './pool'

/** Getting ready for a prompt and stopping it take about as long as speaking this many phones. */
export const promptOverheadPhones = 30

/** The keys that `sentences` do not yet hold as often as the level asks. */
export function openKeys(pool: Pool, level: Level, sentences: readonly number[]): Uint8Array {
  return new Uint8Array(countHolders(pool, level, sentences).map((holders) => Number(holders < level.copies)))
}

/**
 * Most valuable first, so that stopping early costs least: each sentence adds the most of the first level still
 * open for its cost, which is its phones plus `sentenceCharge`.
 */
export function orderByValue(
  pool: Pool,
  levels: readonly Level[],
  before: readonly number[],
  sentences: readonly number[],
  sentenceCharge: number
): number[] {
  const ordered: number[] = []
  const left = new Set(sentences)
  for (const level of levels) {
    const matrix = buildMatrix(
      pool,
      level,
      Int32Array.from(left),
      openKeys(pool, level, [...before, ...ordered])
    )
    const isOpen = new Uint8Array(matrix.keyCount).fill(1)
    const queue = new LazyQueue([...matrix.sentences.keys()], (column) => {
      const gain = keysIn(matrix, column).reduce((sum, key) => sum + isOpen[key], 0)
      return gain / (matrix.phones[column] + sentenceCharge)
    })
    for (let next = queue.take(); next && next.score > 0; next = queue.take()) {
      for (const key of keysIn(matrix, next.item)) isOpen[key] = 0
      ordered.push(matrix.sentences[next.item])
      left.delete(matrix.sentences[next.item])
    }
  }
  return [...ordered, ...left]
}
