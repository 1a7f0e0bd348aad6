/**
 * Hands out the item with the highest score, the lowest-numbered on a tie. Scores may only fall, so a stale
 * score is an upper bound and only the front of the queue needs scoring again (Minoux's lazy greedy method).
 */
export class LazyQueue {
  private readonly items: Int32Array
  private readonly scores: Float64Array
  private size: number

  constructor(
    items: ArrayLike<number>,
    private readonly scoreOf: (item: number) => number
  ) {
    this.items = Int32Array.from(items)
    this.size = items.length
    this.scores = new Float64Array(this.size)
    for (let at = 0; at < this.size; at++) this.scores[at] = scoreOf(this.items[at])
    for (let at = (this.size >> 1) - 1; at >= 0; at--) this.sink(at, this.items[at], this.scores[at])
  }

  take(): { item: number; score: number } | undefined {
    const { items, scores } = this
    while (this.size > 0) {
      const item = items[0]
      const score = this.scoreOf(item)
      if (score < scores[0]) this.sink(0, item, score)
      if (items[0] !== item) continue
      this.size--
      this.sink(0, items[this.size], scores[this.size])
      return { item, score }
    }
    return undefined
  }

  private sink(from: number, item: number, score: number): void {
    const { items, scores, size } = this
    let at = from
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      const right = child + 1
      if (right < size && precedes(scores[right], items[right], scores[child], items[child])) child = right
      if (precedes(score, item, scores[child], items[child])) break
      items[at] = items[child]
      scores[at] = scores[child]
      at = child
    }
    items[at] = item
    scores[at] = score
  }
}

function precedes(score: number, item: number, otherScore: number, otherItem: number): boolean {
  return score > otherScore || (score === otherScore && item < otherItem)
}
