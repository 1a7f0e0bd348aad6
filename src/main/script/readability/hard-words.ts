import type { WordCount } from '../../corpus/words'

/**
 * With no dictionary to ask, the corpus itself shows what is familiar: a word is hard when it is rare and its
 * letters come in an order that few other words have. Typos, foreign words and sound effects are both.
 */
export interface HardWords {
  words: Set<string>
  /** Rare, and never written without a capital. */
  names: Set<string>
  /** Chinese characters that are rare. */
  characters: Set<string>
}

/** Hard words are at most this share of running text, so that a language rich in word forms keeps its sentences. */
const hardShare = 0.03
/** Below this many words of text, being rare says nothing about a word. The share reaches its full size at ten times this. */
const leastText = 5000
/** A word or name is familiar once the corpus has it this often, and this often in a million words. */
const familiar = { word: { count: 3, perMillion: 2 }, name: { count: 5, perMillion: 20 } }
const hanCharacter = /\p{sc=Han}/gu

const tableSize = 1 << 22

function forEachTrigram(word: string, visit: (slot: number) => void): void {
  let [first, second] = [0, 0]
  for (let at = 0; at <= word.length; at++) {
    const third = at < word.length ? word.charCodeAt(at) : 1
    if (at > 0)
      visit(
        (Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b) ^ Math.imul(third, 0xc2b2ae35)) >>> 10
      )
    first = second
    second = third
  }
}

/** Returns how many words share a word's rarest run of three letters. */
function spellingSupport(words: Iterable<string>): (word: string) => number {
  const holders = new Int32Array(tableSize)
  for (const word of words) forEachTrigram(word, (slot) => holders[slot]++)
  return (word) => {
    let least = Infinity
    forEachTrigram(word, (slot) => (least = Math.min(least, holders[slot])))
    return least
  }
}

/** The first of `ranked` that together occur at most `limit` times. */
function upTo(ranked: { key: string; count: number }[], limit: number): Set<string> {
  const keys = new Set<string>()
  let total = 0
  for (const { key, count } of ranked) {
    if ((total += count) > limit) break
    keys.add(key)
  }
  return keys
}

export function findHardWords(counts: Map<string, WordCount>, confirmed: ReadonlySet<string>): HardWords {
  let total = 0
  for (const { count } of counts.values()) total += count
  const share = hardShare * Math.min(1, Math.max(0, Math.log10(total / leastText)))
  const isRare = (count: number, bar: { count: number; perMillion: number }): boolean =>
    count < Math.max(bar.count, (bar.perMillion * total) / 1e6)
  const supportOf = spellingSupport(counts.keys())
  const rare: { key: string; count: number; ease: number }[] = []
  const names = new Set<string>()
  for (const [key, { count, lowercase }] of counts) {
    if (confirmed.has(key)) continue
    if (lowercase === 0 && share > 0 && isRare(count, familiar.name)) names.add(key)
    if (isRare(count, familiar.word)) rare.push({ key, count, ease: count ** 2 * supportOf(key) })
  }
  rare.sort((a, b) => a.ease - b.ease)
  return { words: upTo(rare, share * total), names, characters: rareCharacters(counts, share / 10) }
}

function rareCharacters(counts: Map<string, WordCount>, share: number): Set<string> {
  const characters = new Map<string, number>()
  let total = 0
  for (const [word, { count }] of counts) {
    for (const character of word.match(hanCharacter) ?? []) {
      characters.set(character, (characters.get(character) ?? 0) + count)
      total += count
    }
  }
  const ranked = [...characters].map(([key, count]) => ({ key, count })).sort((a, b) => a.count - b.count)
  return upTo(ranked, share * total)
}
