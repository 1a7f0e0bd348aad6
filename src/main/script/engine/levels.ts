import { type Pool, prosodyBits, prosodySlots } from './pool'

/** One kind of thing to cover. Its keys are whole numbers below `keySpace`. */
export interface Level {
  name: 'diphones' | 'prosody' | 'second examples' | 'triphones'
  keySpace: number
  /** How many sentences should hold each key. */
  copies: number
  /** Writes the sentence's keys, repeats included, and returns how many there are. */
  keysOf(sentence: number, keys: Int32Array): number
}

function shiftedUnits(pool: Pool, bits: number): Level['keysOf'] {
  const { starts, units } = pool
  return (sentence, keys) => {
    const start = starts[sentence]
    const count = starts[sentence + 1] - start
    for (let at = 0; at < count; at++) keys[at] = units[start + at] >> bits
    return count
  }
}

export function diphoneLevel(pool: Pool): Level {
  return {
    name: 'diphones',
    keySpace: pool.firstPhones.length,
    copies: 1,
    keysOf: shiftedUnits(pool, prosodyBits)
  }
}

export function prosodyLevel(pool: Pool): Level {
  const keySpace = pool.firstPhones.length * prosodySlots
  return { name: 'prosody', keySpace, copies: 1, keysOf: shiftedUnits(pool, 0) }
}

/** With a very large phone set, some triphones share a key, which only makes the last level a little coarser. */
const maxTriphoneKeys = 1 << 22

function triphoneLevel(pool: Pool): Level {
  const { starts, units, phoneCount } = pool
  const nextPhones = Int32Array.from(pool.nextPhones)
  return {
    name: 'triphones',
    keySpace: Math.min(nextPhones.length * phoneCount, maxTriphoneKeys),
    copies: 1,
    keysOf(sentence, keys) {
      const start = starts[sentence]
      const count = Math.max(0, starts[sentence + 1] - start - 1)
      for (let at = 0; at < count; at++) {
        const third = nextPhones[units[start + at + 1] >> prosodyBits]
        keys[at] = ((units[start + at] >> prosodyBits) * phoneCount + third) & (maxTriphoneKeys - 1)
      }
      return count
    }
  }
}

/** The goal first, then what is worth having when there is room to spare. */
export function levelsFor(pool: Pool, goal: 'diphones' | 'prosody'): Level[] {
  const diphones = diphoneLevel(pool)
  const beyond: Level[] = [
    prosodyLevel(pool),
    { ...diphones, name: 'second examples', copies: 2 },
    triphoneLevel(pool)
  ]
  return goal === 'diphones' ? [diphones, ...beyond] : beyond
}

/** Room for the keys of any sentence of the pool, and for `extra` more. */
export function keyBuffer({ size, starts }: Pool, extra = 0): Int32Array {
  let longest = 0
  for (let at = 0; at < size; at++) longest = Math.max(longest, starts[at + 1] - starts[at])
  return new Int32Array(longest + extra)
}

/** For each key, how many of these sentences hold it. */
export function countHolders(pool: Pool, level: Level, sentences: ArrayLike<number>): Int32Array {
  const holders = new Int32Array(level.keySpace)
  const lastSeenIn = new Int32Array(level.keySpace).fill(-1)
  const keys = keyBuffer(pool)
  for (let index = 0; index < sentences.length; index++) {
    const count = level.keysOf(sentences[index], keys)
    for (let at = 0; at < count; at++) {
      if (lastSeenIn[keys[at]] === index) continue
      lastSeenIn[keys[at]] = index
      holders[keys[at]]++
    }
  }
  return holders
}

export function countKeys(pool: Pool, level: Level, sentences: ArrayLike<number>): number {
  return countHolders(pool, level, sentences).reduce((sum, holders) => sum + Math.sign(holders), 0)
}
