import type { Syllable } from './phones'

export const PRIMARY = "'"
export const SECONDARY = ','
export const BOUNDARY = '-'

/** IPA's marks, and what a word processor makes of an apostrophe, stand for MaryTTS's marks. */
const markSpellings: Record<string, string> = {
  ˈ: PRIMARY,
  '’': PRIMARY,
  ˌ: SECONDARY,
  '.': BOUNDARY
}
const stressDigits: Record<string, string> = { 1: PRIMARY, 2: SECONDARY }

export function isMark(symbol: string): boolean {
  return symbol === PRIMARY || symbol === SECONDARY || symbol === BOUNDARY
}

export interface SplitTranscription {
  /** Phones and marks. */
  symbols: string[]
  /** The characters that belong to no phone. */
  unknown: string[]
}

/** Splits transcriptions into the phones of one phone set and marks. */
export class TranscriptionSplitter {
  /** By how they may be typed. */
  private readonly names: Map<string, string>
  private readonly longest: number

  constructor(
    phoneNames: Iterable<string>,
    private readonly marks = PRIMARY + SECONDARY + BOUNDARY
  ) {
    const names = [...phoneNames]
    // A keyboard has no ɡ or ː, so g and : serve for them, and the other way round, where that is no other phone.
    const typed = names.flatMap((name): [string, string][] => [
      [name.replaceAll('ɡ', 'g').replaceAll('ː', ':'), name],
      [name.replaceAll('g', 'ɡ').replaceAll(':', 'ː'), name]
    ])
    this.names = new Map([...typed, ...names.map((name): [string, string] => [name, name])])
    this.longest = names.reduce((longest, name) => Math.max(longest, name.length), 1)
  }

  /** At each place a mark is taken first, or else the longest phone. Spaces only separate. */
  split(transcription: string): SplitTranscription {
    const symbols: string[] = []
    const unknown: string[] = []
    for (let at = 0; at < transcription.length;) {
      const character = String.fromCodePoint(transcription.codePointAt(at)!)
      const symbol = this.marks.includes(character) ? character : this.phoneAt(transcription, at)
      at += (symbol ?? character).length
      if (symbol !== undefined) symbols.push(symbol)
      else if (character in markSpellings) symbols.push(markSpellings[character])
      else if (character in stressDigits && symbols.length > 0) symbols.splice(-1, 0, stressDigits[character])
      else if (character.trim() !== '') unknown.push(character)
    }
    return { symbols, unknown }
  }

  private phoneAt(text: string, at: number): string | undefined {
    for (let length = Math.min(this.longest, text.length - at); length > 0; length--) {
      const name = this.names.get(text.slice(at, at + length))
      if (name !== undefined) return name
    }
    return undefined
  }
}

/** The form in which transcriptions are shown and stored: `h @ - ' l @U`. */
export function formatSyllables(syllables: readonly Syllable[]): string {
  const marks = ['', `${PRIMARY} `, `${SECONDARY} `]
  return syllables.map(({ phones, stress }) => marks[stress] + phones.join(' ')).join(` ${BOUNDARY} `)
}
