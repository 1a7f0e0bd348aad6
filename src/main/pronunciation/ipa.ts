import { PAUSE, type Phone } from '../../common/phones'

/** Height, frontness and rounding, then the vowels that have them. */
// prettier-ignore
const vowelRows = [
  '11-iɪ', '11+yʏ', '12-ɨᵻ', '12+ʉᵿ', '13-ɯ', '13+uʊ',
  '21-eɛε', '21+øœ', '22-əɘɜɚɝ', '22+ɵɞ', '23-ɤʌ', '23+oɔ',
  '31-æ', '31+ɶ', '32-aɐ', '33-ɑ', '33+ɒ'
]

/** Manner, place and voicing, then the consonants that have them. */
// prettier-ignore
const consonantRows = [
  'sl-p', 'sl+bɓ', 'sa-tʈ', 'sa+dɖɗ', 'sp-c', 'sp+ɟʄ', 'sv-k', 'sv+ɡgɠ', 'su-q', 'su+ɢ', 'sg-ʔʼʻ',
  'fl-ɸΦ', 'fl+β', 'fb-f', 'fb+v', 'fd-θ', 'fd+ð', 'fa-sɬ', 'fa+zɮ', 'fp-ʃʂɕç', 'fp+ʒʐʑʝ',
  'fv-xɧ', 'fv+ɣ', 'fu-χ', 'fg-hħ', 'fg+ɦʕ', 'aa-ʦ', 'aa+ʣ', 'ap-ʧʨ', 'ap+ʤʥ',
  'nl+m', 'nb+ɱ', 'na+nɳ', 'np+ɲ', 'nv+ŋ', 'nu+ɴ', 'la+lɫɭrɾɽɺ', 'lp+ʎ', 'lv+ʟ', 'lu+ʀʁ',
  'rl+wɥ', 'rl-ʍ', 'rb+ʋ', 'ra+ɹɻ', 'rp+j', 'rv+ɰ'
]

function byLetter(rows: string[]): Map<string, string> {
  return new Map(rows.flatMap((row) => [...row.slice(3)].map((letter) => [letter, row.slice(0, 3)])))
}

const vowels = byLetter(vowelRows)
const consonants = byLetter(consonantRows)
const syllabicMark = '\u0329'

/** The classes of a phone, read off its name in IPA. Diacritics that change no class are passed over. */
export function describeIpa(name: string): Phone {
  if (name === PAUSE) return { name, kind: 'silence', features: {} }
  const letters = [...name].map((letter) => (consonants.has(letter) ? letter : letter.normalize('NFD')[0]))
  const vowelLetters = letters.filter((letter) => vowels.has(letter))
  if (vowelLetters.length > 0) return { name, kind: 'vowel', features: vowelFeatures(name, vowelLetters) }
  const features = consonantFeatures(letters.flatMap((letter) => consonants.get(letter) ?? []))
  if (!name.includes(syllabicMark)) return { name, kind: 'consonant', features }
  return { name, kind: 'vowel', features: { vlng: 'a', vheight: '2', vfront: '2', vrnd: '-' } }
}

function vowelFeatures(name: string, letters: string[]): Record<string, string> {
  const [vheight, vfront, vrnd] = vowels.get(letters[0])!
  const isLong = name.includes('ː') || letters.length > 1
  const plainLength = isLong ? 'l' : 'əɚɐᵻ'.includes(letters[0]) ? 'a' : 's'
  return { vlng: new Set(letters).size > 1 ? 'd' : plainLength, vheight, vfront, vrnd }
}

function consonantFeatures([first, second]: string[]): Record<string, string> {
  if (first === undefined) return {}
  const isAffricate = first[0] === 's' && second?.[0] === 'f' && second[1] !== 'g'
  return { ctype: isAffricate ? 'a' : first[0], cplace: (isAffricate ? second : first)[1], cvox: first[2] }
}

/** Each ASCII symbol of SAMPA that is not itself in IPA, followed by the IPA for it. */
const sampaPairs = 'AɑBβCçDðEɛGɣHɥIɪJɲKɬLʎMɯNŋOɔQɒRʁSʃTθUʊVʌWʍXχYʏZʒ@ə{æ}ʉ1ɨ2ø3ɜ4ɾ6ɐ9œ?ʔ:ː'
const sampa = new Map(sampaPairs.match(/../g)!.map((pair) => [pair[0], pair[1]]))

export function sampaToIpa(name: string): string {
  return name.replace(/./g, (symbol) => sampa.get(symbol) ?? symbol)
}
