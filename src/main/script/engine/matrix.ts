import { keyBuffer, type Level } from './levels'
import { lengthOf, type Pool } from './pool'

/** A covering problem. Each column is a sentence with the distinct keys that it would newly cover. */
export interface Matrix {
  keyCount: number
  columnCount: number
  /** Column `c` holds `keys[starts[c]]` up to `keys[starts[c + 1]]`. Every key is in some column. */
  starts: Int32Array
  keys: Int32Array
  /** By column: its sentence in the pool, and that sentence's length. */
  sentences: Int32Array
  phones: Int32Array
  /** By key: its number in the level or matrix that this one was made from. */
  formerKeys: number[]
}

/** Collects columns, numbering their keys afresh and dropping the columns that hold none. */
class MatrixBuilder {
  private readonly matrix: Matrix
  private readonly numbers: Int32Array
  private readonly lastSeenIn: Int32Array

  constructor(
    private readonly isOpen: Uint8Array,
    maxColumns: number,
    maxEntries: number
  ) {
    this.numbers = new Int32Array(isOpen.length).fill(-1)
    this.lastSeenIn = new Int32Array(isOpen.length).fill(-1)
    this.matrix = {
      keyCount: 0,
      columnCount: 0,
      starts: new Int32Array(maxColumns + 1),
      // Pages that are never written take no memory, so a generous bound costs nothing.
      keys: new Int32Array(maxEntries),
      sentences: new Int32Array(maxColumns),
      phones: new Int32Array(maxColumns),
      formerKeys: []
    }
  }

  add(sentence: number, phones: number, keys: Int32Array, from: number, to: number): void {
    const { matrix, isOpen, numbers, lastSeenIn } = this
    const column = matrix.columnCount
    const entries = matrix.keys
    let end = matrix.starts[column]
    for (let at = from; at < to; at++) {
      const key = keys[at]
      if (isOpen[key] === 0 || lastSeenIn[key] === column) continue
      lastSeenIn[key] = column
      if (numbers[key] < 0) numbers[key] = matrix.formerKeys.push(key) - 1
      entries[end++] = numbers[key]
    }
    if (end === matrix.starts[column]) return
    matrix.sentences[column] = sentence
    matrix.phones[column] = phones
    matrix.starts[++matrix.columnCount] = end
  }

  finish(): Matrix {
    const { formerKeys, columnCount, starts, keys, sentences, phones } = this.matrix
    return {
      keyCount: formerKeys.length,
      formerKeys,
      columnCount,
      starts: starts.subarray(0, columnCount + 1),
      keys: keys.subarray(0, starts[columnCount]),
      sentences: sentences.subarray(0, columnCount),
      phones: phones.subarray(0, columnCount)
    }
  }
}

/** The most keys that a level may give a sentence beyond one for each phone. */
export const maxExtraKeys = 3

/** The problem of covering the level's open keys with these sentences. */
export function buildMatrix(pool: Pool, level: Level, sentences: Int32Array, isOpen: Uint8Array): Matrix {
  const maxEntries = sentences.reduce((sum, sentence) => sum + lengthOf(pool, sentence) + maxExtraKeys, 0)
  const builder = new MatrixBuilder(isOpen, sentences.length, maxEntries)
  const keys = keyBuffer(pool, maxExtraKeys)
  for (const sentence of sentences) {
    builder.add(sentence, lengthOf(pool, sentence), keys, 0, level.keysOf(sentence, keys))
  }
  return builder.finish()
}

/** What is left to cover once these columns are taken. */
export function remainderOf(matrix: Matrix, taken: readonly number[]): Matrix {
  const { starts, keys, sentences, phones } = matrix
  const isOpen = new Uint8Array(matrix.keyCount).fill(1)
  for (const column of taken) for (const key of keysIn(matrix, column)) isOpen[key] = 0
  const builder = new MatrixBuilder(isOpen, matrix.columnCount, keys.length)
  for (let column = 0; column < matrix.columnCount; column++) {
    builder.add(sentences[column], phones[column], keys, starts[column], starts[column + 1])
  }
  return builder.finish()
}

/** Only these columns, in this order. Keys keep their numbers. */
export function pickColumns(matrix: Matrix, columns: readonly number[]): Matrix {
  const starts = new Int32Array(columns.length + 1)
  columns.forEach((column, index) => {
    starts[index + 1] = starts[index] + matrix.starts[column + 1] - matrix.starts[column]
  })
  const keys = new Int32Array(starts[columns.length])
  columns.forEach((column, index) => keys.set(keysIn(matrix, column), starts[index]))
  const sentences = Int32Array.from(columns, (column) => matrix.sentences[column])
  const phones = Int32Array.from(columns, (column) => matrix.phones[column])
  return { ...matrix, columnCount: columns.length, starts, keys, sentences, phones }
}

/** With column numbers in place of sentences, so that whatever is cut from it says where each column came from. */
export function numberedByColumn(matrix: Matrix): Matrix {
  return { ...matrix, sentences: matrix.sentences.map((_, column) => column) }
}

export function keysIn(matrix: Matrix, column: number): Int32Array {
  return matrix.keys.subarray(matrix.starts[column], matrix.starts[column + 1])
}

/** For each key, how many columns hold it. */
export function holderCounts({ keyCount, keys }: Matrix): Int32Array {
  const counts = new Int32Array(keyCount)
  for (let at = 0; at < keys.length; at++) counts[keys[at]]++
  return counts
}

/** For each column, the sum of its keys' prices. */
export function columnValues({ columnCount, starts, keys }: Matrix, prices: Float64Array): Float64Array {
  const values = new Float64Array(columnCount)
  for (let column = 0; column < columnCount; column++) {
    let value = 0
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) value += prices[keys[at]]
    values[column] = value
  }
  return values
}

/**
 * For every key, the `depth` columns of lowest rank that hold it. Searching among these few finds as good an
 * answer as searching among a million.
 */
export function shortlist(matrix: Matrix, ranks: Float64Array, depth: number): Set<number> {
  const { keyCount, columnCount, starts, keys } = matrix
  const best = new Int32Array(keyCount * depth).fill(-1)
  const rankToBeat = new Float64Array(keyCount).fill(Infinity)
  for (let column = 0; column < columnCount; column++) {
    const rank = ranks[column]
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      const key = keys[at]
      if (rank >= rankToBeat[key]) continue
      const first = key * depth
      const last = first + depth - 1
      let place = last
      for (; place > first && (best[place - 1] < 0 || ranks[best[place - 1]] > rank); place--) {
        best[place] = best[place - 1]
      }
      best[place] = column
      if (best[last] >= 0) rankToBeat[key] = ranks[best[last]]
    }
  }
  const columns = new Set(best)
  columns.delete(-1)
  return columns
}
