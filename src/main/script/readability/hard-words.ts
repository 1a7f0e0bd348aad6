import { clamp } from '../../../common/clamp'
import type { WordCount } from '../../corpus/words'

/**
 * With no dictionary to ask, the corpus itself shows what is familiar: a word is hard when it is rare and its
 * letters come in an order that few other words have. Typos, foreign words and sound effects are both.
 */
export interface HardWords {
  words: Set<string>
  /** Rare, and never written without a capital. */
  names: Set<string>
  /** The share of running text that a rule of rarity may rule out: none in a corpus too small to tell. */
  share: number
}

/** Rare words are cut off at this share, so that a language rich in word forms keeps its sentences. */
const fullShare = 0.03
/** Below this many words of text, being rare says nothing. The share is full at ten times as many. */
const leastText = 5000

interface Threshold {
  count: number
  perMillion: number
}

/** A word is familiar once the corpus has it this often, and this often in a million words. */
const wordBar: Threshold = { count: 3, perMillion: 2 }
const nameBar: Threshold = { count: 5, perMillion: 20 }
/** One book or article repeats its own outlandish names, so those need more. */
const oddNameBar: Threshold = { count: 30, perMillion: 80 }
/** A spelling is odd when it has three letters in a row that at most this many words have, itself included. */
const oddSupport = 2

const tableBits = 22

/** Fills `slots` with a hash of each run of three letters, counting the word's two ends as letters. */
function trigramsOf(word: string, slots: number[]): number[] {
  slots.length = word.length
  for (let at = 0; at < word.length; at++) {
    const before = at > 0 ? word.charCodeAt(at - 1) : 0
    const after = at + 1 < word.length ? word.charCodeAt(at + 1) : 1
    const hash =
      Math.imul(before, 0x9e3779b1) ^
      Math.imul(word.charCodeAt(at), 0x85ebca6b) ^
      Math.imul(after, 0xc2b2ae35)
    slots[at] = hash >>> (32 - tableBits)
  }
  return slots
}

/** Returns how many words share a word's rarest run of three letters. */
function spellingSupport(words: Iterable<string>): (word: string) => number {
  const holders = new Int32Array(1 << tableBits)
  const slots: number[] = []
  for (const word of words) for (const slot of trigramsOf(word, slots)) holders[slot]++
  return (word) => trigramsOf(word, slots).reduce((least, slot) => Math.min(least, holders[slot]), Infinity)
}

export interface Ranked {
  key: string
  count: number
  ease: number
}

/** The least easy, as far as they together occur at most `limit` times. */
export function hardestUpTo(entries: Ranked[], limit: number): string[] {
  let total = 0
  return entries
    .sort((a, b) => a.ease - b.ease)
    .filter(({ count }) => (total += count) <= limit)
    .map(({ key }) => key)
}

/** A word whose pronunciation the user has confirmed is never hard. */
export function findHardWords(counts: Map<string, WordCount>, confirmed: ReadonlySet<string>): HardWords {
  let total = 0
  for (const { count } of counts.values()) total += count
  const share = fullShare * clamp(Math.log10(total / leastText), 0, 1)
  const names = new Set<string>()
  if (share === 0) return { words: new Set(), names, share }

  const isBelow = (count: number, bar: Threshold): boolean =>
    count < Math.max(bar.count, (bar.perMillion * total) / 1e6)
  const supportOf = spellingSupport(counts.keys())
  const rare: Ranked[] = []
  const odd: Ranked[] = []
  for (const [key, { count, lowercase }] of counts) {
    if (confirmed.has(key) || !isBelow(count, lowercase === 0 ? oddNameBar : wordBar)) continue
    const support = supportOf(key)
    const entry = { key, count, ease: count ** 2 * support }
    if (lowercase === 0 && isBelow(count, nameBar)) names.add(key)
    if (isBelow(count, wordBar)) rare.push(entry)
    else if (support <= oddSupport && lowercase === 0) odd.push(entry)
  }
  const words = new Set([...hardestUpTo(rare, share * total), ...hardestUpTo(odd, (share * total) / 4)])
  return { words, names, share }
}
