import { seededRandom } from '../../src/common/random'

/** How the made-up language spells its sounds. "c" is tS before e and i, and k elsewhere. */
const consonants = { p: 'p', t: 't', c: 'k', m: 'm', n: 'n', s: 's', sh: 'S', l: 'l' }
const vowels = { a: 'a', e: 'e', i: 'i', ou: 'u' }

export const madeUpPhones = [...Object.values(vowels), ...Object.values(consonants), 'tS']

/** Distinct words, each with its spaced transcription. The last syllable but one has the stress. */
export function madeUpWords(count: number): [word: string, transcription: string][] {
  const random = seededRandom(7)
  const pick = (sounds: Record<string, string>) => {
    const all = Object.entries(sounds)
    return all[Math.floor(random() * all.length)]
  }
  const words = new Map<string, string>()
  while (words.size < count) {
    const syllables = Array.from({ length: 2 + Math.floor(random() * 2) }, () => [
      pick(consonants),
      pick(vowels)
    ])
    const sounds = syllables.map(([[letter, consonant], [, vowel]], index) => {
      const onset = letter === 'c' && 'ei'.includes(vowel) ? 'tS' : consonant
      return `${index === syllables.length - 2 ? "' " : ''}${onset} ${vowel}`
    })
    words.set(syllables.map(([[consonant], [vowel]]) => consonant + vowel).join(''), sounds.join(' - '))
  }
  return [...words]
}

/** Sentences in which the first of the words are the most frequent. */
export function madeUpText(words: [string, string][], sentences: number): string {
  const random = seededRandom(11)
  const word = () => words[Math.floor(random() ** 2 * words.length)][0]
  const lines = Array.from({ length: sentences }, () =>
    Array.from({ length: 6 + Math.floor(random() * 4) }, word).join(' ')
  )
  return lines
    .map((line, index) => `${line[0].toUpperCase()}${line.slice(1)}${index % 5 === 0 ? '?' : '.'}\n`)
    .join('')
}
