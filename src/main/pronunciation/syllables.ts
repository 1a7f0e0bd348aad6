import type { Phone, Stress, Syllable } from '../../common/phones'
import { BOUNDARY, isMark, PRIMARY, SECONDARY } from '../../common/transcription'

export type DescribePhone = (name: string) => Phone

/** MaryTTS's scale, from 1 for stops to 6 for long vowels. */
export function sonority({ kind, features: { vlng, ctype } }: Phone): number {
  if (kind === 'vowel') return vlng === 'l' || vlng === 'd' ? 6 : vlng === 'a' ? 4 : 5
  return ctype === 'l' || ctype === 'n' || ctype === 'r' ? 3 : ctype === 'f' ? 2 : 1
}

/**
 * Finds syllables by sonority, as MaryTTS does: each vowel takes the consonants before it for as long as they
 * get less sonorous. Boundary marks are dropped, and a stress mark goes to the next vowel.
 */
export function syllabify(symbols: readonly string[], describe: DescribePhone): Syllable[] {
  const phones: Phone[] = []
  const nuclei: { at: number; stress: Stress }[] = []
  let stress: Stress = 0
  for (const symbol of symbols) {
    if (symbol === PRIMARY) stress = 1
    else if (symbol === SECONDARY) stress ||= 2
    if (isMark(symbol)) continue
    const phone = describe(symbol)
    if (phone.kind === 'vowel' && (stress !== 0 || !isOffglide(phone, phones, symbols))) {
      nuclei.push({ at: phones.length, stress })
      stress = 0
    }
    phones.push(phone)
  }
  if (nuclei.length === 0)
    return phones.length === 0 ? [] : [{ phones: phones.map(({ name }) => name), stress }]
  nuclei[nuclei.length - 1].stress ||= stress
  const starts = nuclei.map(({ at }, index) => (index === 0 ? 0 : onsetStart(phones, at)))
  return nuclei.map(({ stress }, index) => ({
    phones: phones.slice(starts[index], starts[index + 1]).map(({ name }) => name),
    stress
  }))
}

/** A vocalised r, such as German's `6`, belongs to the plain vowel before it, unless that is the first symbol. */
function isOffglide(phone: Phone, before: Phone[], symbols: readonly string[]): boolean {
  const last = before.at(-1)
  const followsFirst = before.length === 1 && !isMark(symbols[0])
  return phone.features.ctype === 'r' && last?.kind === 'vowel' && last.features.vlng !== 'd' && !followsFirst
}

function onsetStart(phones: Phone[], nucleus: number): number {
  let start = nucleus
  while (phones[start - 1].kind === 'consonant' && sonority(phones[start - 1]) < sonority(phones[start]))
    start--
  return start
}

/** Gives the first syllable the primary stress if none has it. */
export function withPrimaryStress(syllables: Syllable[]): Syllable[] {
  if (syllables.length === 0 || syllables.some(({ stress }) => stress === 1)) return syllables
  return [{ ...syllables[0], stress: 1 }, ...syllables.slice(1)]
}

/** The syllables of a transcription: as marked if it marks any, and otherwise by sonority. */
export function syllablesOf(symbols: readonly string[], describe: DescribePhone): Syllable[] {
  if (!symbols.includes(BOUNDARY)) return syllabify(symbols, describe)
  const syllables: { phones: string[]; stress: Stress }[] = [{ phones: [], stress: 0 }]
  for (const symbol of symbols) {
    const last = syllables[syllables.length - 1]
    if (symbol === BOUNDARY) syllables.push({ phones: [], stress: 0 })
    else if (symbol === PRIMARY) last.stress = 1
    else if (symbol === SECONDARY) last.stress ||= 2
    else last.phones.push(symbol)
  }
  return syllables.filter(({ phones }) => phones.length > 0)
}
