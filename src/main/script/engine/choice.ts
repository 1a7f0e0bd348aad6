import { holderCounts, type Matrix } from './matrix'

/** A set of small whole numbers that can add, delete and be indexed in constant time. */
class IndexedSet {
  readonly items: Int32Array
  size = 0
  private readonly places: Int32Array

  constructor(capacity: number) {
    this.items = new Int32Array(capacity)
    this.places = new Int32Array(capacity)
  }

  add(item: number): void {
    this.places[item] = this.size
    this.items[this.size++] = item
  }

  delete(item: number): void {
    const moved = this.items[--this.size]
    this.items[this.places[item]] = moved
    this.places[moved] = this.places[item]
  }

  toArray(): number[] {
    return Array.from(this.items.subarray(0, this.size))
  }
}

/** A choice of columns that knows, after every change, what adding or dropping any column is worth. */
export class Choice {
  readonly chosen: IndexedSet
  readonly uncovered: IndexedSet
  /** By column: how many keys adding it would gain, or dropping it would lose. */
  readonly worth: Int32Array
  /** Key `k` is held by `holders[holderStarts[k]]` up to `holders[holderStarts[k + 1]]`. */
  readonly holderStarts: Int32Array
  readonly holders: Int32Array
  phones = 0
  /** Entries visited so far: a measure of effort that is the same on every machine. */
  work = 0
  private readonly coverCounts: Int32Array
  /** The exclusive or of a key's chosen holders, which names the holder when there is only one. */
  private readonly owners: Int32Array

  constructor(readonly matrix: Matrix) {
    const { keyCount, columnCount, starts, keys } = matrix
    this.chosen = new IndexedSet(columnCount)
    this.uncovered = new IndexedSet(keyCount)
    this.worth = starts.slice(1).map((end, column) => end - starts[column])
    this.coverCounts = new Int32Array(keyCount)
    this.owners = new Int32Array(keyCount)
    this.holderStarts = new Int32Array(keyCount + 1)
    holderCounts(matrix).forEach((count, key) => {
      this.holderStarts[key + 1] = this.holderStarts[key] + count
      this.uncovered.add(key)
    })
    this.holders = new Int32Array(keys.length)
    const ends = this.holderStarts.slice()
    for (let column = 0; column < columnCount; column++) {
      for (let at = starts[column]; at < starts[column + 1]; at++) this.holders[ends[keys[at]]++] = column
    }
  }

  add(column: number): void {
    const { matrix, worth, coverCounts, owners } = this
    const gain = worth[column]
    for (let at = matrix.starts[column], end = matrix.starts[column + 1]; at < end; at++) {
      const key = matrix.keys[at]
      const before = coverCounts[key]++
      if (before === 1) worth[owners[key]]--
      if (before === 0) {
        this.uncovered.delete(key)
        this.credit(key, -1)
      }
      owners[key] ^= column
    }
    worth[column] = gain
    this.chosen.add(column)
    this.phones += matrix.phones[column]
    this.work += matrix.starts[column + 1] - matrix.starts[column]
  }

  drop(column: number): void {
    const { matrix, worth, coverCounts, owners } = this
    const loss = worth[column]
    for (let at = matrix.starts[column], end = matrix.starts[column + 1]; at < end; at++) {
      const key = matrix.keys[at]
      const after = --coverCounts[key]
      owners[key] ^= column
      if (after === 1) worth[owners[key]]++
      if (after === 0) {
        this.uncovered.add(key)
        this.credit(key, 1)
      }
    }
    worth[column] = loss
    this.chosen.delete(column)
    this.phones -= matrix.phones[column]
    this.work += matrix.starts[column + 1] - matrix.starts[column]
  }

  private credit(key: number, amount: number): void {
    const { holders, worth } = this
    const end = this.holderStarts[key + 1]
    for (let at = this.holderStarts[key]; at < end; at++) worth[holders[at]] += amount
    this.work += end - this.holderStarts[key]
  }
}
