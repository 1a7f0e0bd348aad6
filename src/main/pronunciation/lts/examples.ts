import type { Syllable } from '../../../common/phones'
import { BOUNDARY, PRIMARY, SECONDARY } from '../../../common/transcription'
import type { DescribePhone } from '../syllables'

/** A word to learn from. */
export interface Example {
  letters: string[]
  phones: string[]
  /** For each phone, the marks before it, each followed by a space. Stress stands before the vowel. */
  marks: string[]
}

/** A word as the sounds of its letters. */
export interface AlignedWord {
  letters: string[]
  /** For each letter, phones and marks parted by spaces; empty for a silent letter. */
  sounds: string[]
}

/** `spelling` is in lower case. */
export function exampleOf(
  spelling: string,
  syllables: readonly Syllable[],
  describe: DescribePhone
): Example {
  const marks = syllables.flatMap(({ phones, stress }, index) => {
    const nucleus = Math.max(
      0,
      phones.findIndex((phone) => describe(phone).kind === 'vowel')
    )
    const stressMark = ['', `${PRIMARY} `, `${SECONDARY} `][stress]
    return phones.map(
      (_, at) => (at === 0 && index > 0 ? `${BOUNDARY} ` : '') + (at === nucleus ? stressMark : '')
    )
  })
  return { letters: [...spelling], phones: syllables.flatMap(({ phones }) => phones), marks }
}

export function symbolsOf(sounds: readonly string[]): string[] {
  return sounds.join(' ').split(' ').filter(Boolean)
}
