import { lowerCase, wordKey } from '../../language/spelling'

const apostrophe = 0x27
const filterBits = 24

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
 * Finds listed words in sentences. Cutting every word out of a million sentences would take seconds, so a word
 * is cut out only once its hash has passed a filter.
 */
export class WordFinder {
  private readonly folded: Uint16Array

  constructor(private readonly language: string) {
    this.folded = foldingTable(language)
  }

  /** Returns a test for whether a text has a word of `keys` that `counts`, given where it starts. */
  testFor(
    keys: ReadonlySet<string>,
    counts: (text: string, start: number) => boolean = () => true
  ): (text: string) => boolean {
    const { folded, language } = this
    if (keys.size === 0) return () => false
    const filter = new Uint8Array(1 << (filterBits - 3))
    for (const key of keys) {
      let hash = 0
      for (let at = 0; at < key.length; at++) hash = mix(hash, folded[key.charCodeAt(at)])
      const bit = hash >>> (32 - filterBits)
      filter[bit >> 3] |= 1 << (bit & 7)
    }
    const isLetter = (text: string, at: number): boolean =>
      at < text.length && folded[text.charCodeAt(at)] > apostrophe

    return (text) => {
      for (let at = 0; at < text.length; at++) {
        if (!isLetter(text, at)) continue
        const start = at
        let hash = 0
        for (; at < text.length; at++) {
          const unit = folded[text.charCodeAt(at)]
          if (unit === 0 || (unit === apostrophe && !isLetter(text, at + 1))) break
          hash = mix(hash, unit)
        }
        const bit = hash >>> (32 - filterBits)
        if ((filter[bit >> 3] & (1 << (bit & 7))) === 0) continue
        if (keys.has(wordKey(text.slice(start, at), language)) && counts(text, start)) return true
      }
      return false
    }
  }
}
