import { wordKey } from '../../pronunciation/spelling'
import { lowerCase } from '../../text/letter-case'

export interface FoundWord {
  key: string
  start: number
}

const apostrophe = 0x27
const filterBits = 23

/** By UTF-16 unit: the unit in lower case if it belongs in a word, and otherwise 0. */
function foldingTable(language: string): Uint16Array {
  const table = new Uint16Array(0x10000).map((_, unit) => {
    const character = String.fromCharCode(unit)
    return /[\p{L}\p{M}]/u.test(character) ? lowerCase(character, language).charCodeAt(0) : 0
  })
  table[apostrophe] = table['’'.charCodeAt(0)] = apostrophe
  return table
}

const mix = (hash: number, unit: number): number => Math.imul(hash ^ unit ^ (hash >>> 16), 0x9e3779b1)

/**
 * Returns a search for where the words of `keys` stand in a text. Cutting every word out of a million sentences
 * would take seconds, so a word is cut out only once its hash has passed a filter.
 */
export function wordFinder(keys: ReadonlySet<string>, language: string): (text: string) => FoundWord[] {
  const folded = foldingTable(language)
  const filter = new Uint8Array(1 << (filterBits - 3))
  for (const key of keys) {
    let hash = 0
    for (let at = 0; at < key.length; at++) hash = mix(hash, folded[key.charCodeAt(at)])
    const bit = hash >>> (32 - filterBits)
    filter[bit >> 3] |= 1 << (bit & 7)
  }

  return (text) => {
    const found: FoundWord[] = []
    for (let at = 0, start = 0, hash = 0; at <= text.length; at++) {
      const unit = at < text.length ? folded[text.charCodeAt(at)] : 0
      if (
        unit > apostrophe ||
        (unit === apostrophe && at > start && folded[text.charCodeAt(at + 1)] > apostrophe)
      ) {
        hash = mix(hash, unit)
        continue
      }
      const bit = hash >>> (32 - filterBits)
      if (filter[bit >> 3] & (1 << (bit & 7))) {
        const key = wordKey(text.slice(start, at), language)
        if (keys.has(key)) found.push({ key, start })
      }
      start = at + 1
      hash = 0
    }
    return found
  }
}
