import { utteranceFile } from '../layout'

const shortestSpeakerName = 3
const longestSpeakerName = 8

/** HTS's scripts pass names through make, the shell and HTK's patterns, where only these are safe. */
export function plainName(text: string): string {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '')
  return unaccented
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 60)
}

/** Different names of one length, as the speaker mask needs them. Short ones are filled up with x. */
export function equalLengthNames(speakers: string[]): string[] {
  const stems = speakers.map((name) => plainName(name).replaceAll('_', '').toLowerCase() || 'spk')
  const longest = Math.max(shortestSpeakerName, ...stems.map((stem) => stem.length))
  const length = Math.min(longest, longestSpeakerName)
  const taken = new Set<string>()
  return stems.map((stem) => {
    let name = stem.slice(0, length).padEnd(length, 'x')
    for (let copy = 2; taken.has(name); copy++) name = name.slice(0, length - String(copy).length) + copy
    taken.add(name)
    return name
  })
}

/**
 * A phone's name that HTK can read. Anything but a small letter becomes X and its code in hexadecimal,
 * as models are kept in files named after phones, and some file systems ignore case.
 */
export function htkName(value: string): string {
  if (value === '_') return value
  return value.replace(
    /[^a-z]/gu,
    (character) => `X${character.codePointAt(0)!.toString(16).padStart(4, '0')}`
  )
}

/** A feature's value without the marks that HTK's patterns use: `H*` becomes `Hx2a`. */
export function htkValue(value: string): string {
  return value.replace(/[^A-Za-z0-9]/gu, (character) => `x${character.codePointAt(0)!.toString(16)}`)
}

export function audioFilesOf(name: string): { wav: string; raw: string } {
  return { wav: utteranceFile('wav', name), raw: `data/raw/${name}.raw` }
}
