import { EDGE } from './graphones'

const ROOT = 0
/** A lexicon repeats its stems, so new words are less like it than its own counts suggest. */
const discountFactor = 1.15
/** A small lexicon gives wild estimates, which these hold in range. */
const leastDiscount = 0.4
const leastKeptCount = 0.02

/**
 * An n-gram model of graphones with modified Kneser-Ney smoothing (Chen and Goodman, 1998). Its n-grams are the
 * nodes of a tree, and a state is the longest one that ends the graphones so far.
 */
export class NgramModel {
  readonly start: number
  private size = 1
  /** An open-addressed table of nodes, by parent and last graphone. */
  private readonly slots: Int32Array
  private readonly parents: Int32Array
  private readonly graphones: Int32Array
  /** The n-gram without its first graphone. */
  private readonly suffixes: Int32Array
  private readonly lengths: Uint8Array
  private readonly logProbabilities: Float32Array
  private readonly logBackOffs: Float32Array
  /** The state after the last `score`. */
  next = ROOT

  constructor(
    words: number[][],
    private readonly vocabulary: number,
    private readonly order: number
  ) {
    const capacity = 2 + order * words.reduce((sum, word) => sum + word.length + 1, 0)
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(capacity + 1)))
    this.parents = new Int32Array(capacity)
    this.graphones = new Int32Array(capacity)
    this.suffixes = new Int32Array(capacity)
    this.lengths = new Uint8Array(capacity)
    const counts = new Int32Array(capacity)
    // The start of a word is a graphone of its own, which is never predicted.
    this.start = this.add(ROOT, vocabulary, counts)
    for (const word of words) {
      let state = this.start
      for (const graphone of [...word, EDGE]) {
        const node = this.add(state, graphone, counts)
        counts[node]++
        state = this.lengths[node] === order ? this.suffixes[node] : node
      }
    }
    this.logProbabilities = new Float32Array(this.size)
    this.logBackOffs = new Float32Array(this.size)
    this.smooth(counts)
  }

  /** The log probability of a graphone. The state after it is left in `next`. */
  score(state: number, graphone: number): number {
    for (let backOff = 0; ; state = this.suffixes[state]) {
      const node = this.slots[this.slotOf(state, graphone)]
      if (node !== 0) {
        this.next = this.lengths[node] === this.order ? this.suffixes[node] : node
        return backOff + this.logProbabilities[node]
      }
      backOff += this.logBackOffs[state]
      this.next = ROOT
      if (state === ROOT) return backOff - Math.log(this.vocabulary)
    }
  }

  private slotOf(parent: number, graphone: number): number {
    const mask = this.slots.length - 1
    const hash = Math.imul(parent, 0x9e3779b1) + Math.imul(graphone, 0x85ebca6b)
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = this.slots[slot]
      if (node === 0 || (this.parents[node] === parent && this.graphones[node] === graphone)) return slot
    }
  }

  /** A shorter n-gram is counted once for each longer one that ends in it, which is Kneser and Ney's idea. */
  private add(parent: number, graphone: number, counts: Int32Array): number {
    const found = this.slots[this.slotOf(parent, graphone)]
    if (found !== 0) return found
    const suffix = parent === ROOT ? ROOT : this.add(this.suffixes[parent], graphone, counts)
    const node = this.size++
    this.slots[this.slotOf(parent, graphone)] = node
    this.parents[node] = parent
    this.graphones[node] = graphone
    this.suffixes[node] = suffix
    this.lengths[node] = this.lengths[parent] + 1
    counts[suffix]++
    return node
  }

  private smooth(counts: Int32Array): void {
    const { size, parents, lengths } = this
    counts[this.start] = 0
    const discounts = this.discounts(counts)
    const discountOf = (node: number): number => discounts[lengths[node]][Math.min(counts[node], 3)]
    const [totals, spare, probabilities] = [0, 1, 2].map(() => new Float64Array(size))
    for (let node = 1; node < size; node++) {
      totals[parents[node]] += counts[node]
      spare[parents[node]] += discountOf(node)
    }
    probabilities[ROOT] = 1 / this.vocabulary
    // A suffix is always older than its n-gram, so it has been done.
    for (let node = 0; node < size; node++) {
      if (totals[node] > 0) this.logBackOffs[node] = Math.log(spare[node] / totals[node])
      if (node === ROOT) continue
      const lower = spare[parents[node]] * probabilities[this.suffixes[node]]
      probabilities[node] = (counts[node] - discountOf(node) + lower) / totals[parents[node]]
      this.logProbabilities[node] = Math.log(probabilities[node])
    }
  }

  /** By length, the discounts for counts of 0, 1, 2 and more. */
  private discounts(counts: Int32Array): number[][] {
    const seen = Array.from({ length: this.order + 1 }, () => [0, 1, 1, 1, 1])
    for (let node = 1; node < this.size; node++)
      if (counts[node] <= 4) seen[this.lengths[node]][counts[node]]++
    return seen.map((n) => {
      const y = n[1] / (n[1] + 2 * n[2])
      const estimate = (count: number): number => count - ((count + 1) * y * n[count + 1]) / n[count]
      return [
        0,
        ...[1, 2, 3].map((count) =>
          Math.min(count - leastKeptCount, discountFactor * Math.max(leastDiscount, estimate(count)))
        )
      ]
    })
  }
}
