import type { Entry } from './utterance'

/** The first and last letter of each script's everyday alphabet, and some of its vowels. */
const alphabets: Record<string, [first: string, last: string, vowels: string[]]> = {
  Latn: ['a', 'z', [...'aeiou']],
  Cyrl: ['а', 'я', [...'аеиоу']],
  Grek: ['α', 'ω', [...'αειο']],
  Armn: ['ա', 'ֆ', [...'աեիո']],
  Geor: ['ა', 'ჰ', [...'აეი']],
  Hebr: ['א', 'ת', ['\u05b7', '\u05b4', '\u05b6']],
  Arab: ['ا', 'غ', [...'اوي']],
  Deva: ['अ', 'ह', ['', 'ि', 'ो']],
  Beng: ['অ', 'হ', ['', 'ি']],
  Guru: ['ਅ', 'ਹ', ['', 'ਿ']],
  Gujr: ['અ', 'હ', ['', 'િ']],
  Orya: ['ଅ', 'ହ', ['', 'ି']],
  Taml: ['அ', 'ஹ', ['', 'ி']],
  Telu: ['అ', 'హ', ['', 'ి']],
  Knda: ['ಅ', 'ಹ', ['', 'ಿ']],
  Mlym: ['അ', 'ഹ', ['', 'ി']],
  Sinh: ['අ', 'ෆ', ['', 'ි']],
  Thai: ['ก', 'ฮ', ['า', 'ี']],
  Mymr: ['က', 'အ', ['', 'ိ']],
  Ethi: ['ሀ', 'ፗ', ['']],
  Hira: ['あ', 'ん', ['', 'ー']],
  Hani: ['一', '俿', ['']],
  Hang: ['가', '곿', ['']]
}

/** Spellings for the sounds that Latin alphabets write with several letters. */
const latinClusters = 'ch sh th ng zh sch nj ll rr ny gn ts dz tch'.split(' ')

/** Made-up words and numbers that bring out most of a language's phones. */
export function probes(scripts: string[]): string[] {
  const numbers = Array.from({ length: 101 }, (_, number) => String(number))
  const words = scripts.flatMap((script) => {
    if (!(script in alphabets)) return []
    const [first, last, vowels] = alphabets[script]
    const length = last.charCodeAt(0) - first.charCodeAt(0) + 1
    const letters = Array.from({ length }, (_, index) => String.fromCharCode(first.charCodeAt(0) + index))
    const shapes = (letter: string, vowel: string): string[] =>
      script === 'Latn' ? [letter + vowel, `b${vowel}${letter}`, `t${vowel}${letter}er`] : [letter + vowel]
    const all =
      script === 'Latn' ? [...letters, ...latinClusters] : letters.filter((letter) => /\p{L}/u.test(letter))
    return all.flatMap((letter) => vowels.flatMap((vowel) => shapes(letter, vowel)))
  })
  return [...numbers, ...words]
}

/** eSpeak cannot list a voice's phones, so they are collected from what it says. */
export function probePhones(scripts: string[], pronounce: (text: string) => Entry[]): Set<string> {
  const entries = probes(scripts).flatMap(pronounce)
  return new Set(
    entries.flatMap(({ problem, syllables }) => (problem ? [] : syllables.flatMap(({ phones }) => phones)))
  )
}
