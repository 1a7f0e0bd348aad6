import type { Stress } from '../../common/phones'
import { sampaToIpa } from './ipa'

export interface EspeakPhone {
  name: string
  stress: Stress
  /** A digit, on the vowels of tone languages; otherwise empty. */
  tone: string
}

const toneVoices = /^(cmn|yue|hak|vi|th|shn|my)\b/

/** Where eSpeak has no IPA for a phoneme, parts of its ASCII name show through. */
const leftovers: [RegExp, string][] = [
  [/^ts\./, 'ʈʂ'],
  [/^s\./, 'ʂ'],
  [/^z\./, 'ʐ'],
  [/^r\./, 'ɽ'],
  [/^i\./, 'ɨ'],
  [/^\?\?$/, 'ʊɐ'],
  [/\[/g, '\u032a'],
  [/:/g, 'ː'],
  [/[-'",.^#`+|_;?!\d]/g, '']
]

/** Diacritics that come out as phones of their own, and a misspelt Mandarin final. */
const oddities = new Map(Object.entries({ ʲ: 'j', ː: '', ᵑ: 'ŋ', ⁿ: 'n', ᵐ: 'm', onɡ: 'ʊŋ' }))

/** One phone of eSpeak's IPA output, or nothing for a pause or a switch of language. */
export function readEspeakPhone(written: string, voice: string): EspeakPhone | undefined {
  if (written.startsWith('(')) return undefined
  const stress = written.includes('ˈ') ? 1 : written.includes('ˌ') ? 2 : 0
  let name = written.replace(/[ˈˌ]/g, '')
  // Tone 3 comes out as the vowel that eSpeak writes "3".
  const tone = (toneVoices.test(voice) && /(?<=.)[1-9ɜ]$/.exec(name)?.[0]) || ''
  if (tone) name = name.slice(0, -1)
  if (/[^\p{L}\p{M}]/u.test(name)) for (const [ascii, ipa] of leftovers) name = name.replace(ascii, ipa)
  name = oddities.get(name) ?? name.replace(/[A-Z]/g, sampaToIpa)
  return name === '' ? undefined : { name: name.normalize('NFC'), stress, tone: tone === 'ɜ' ? '3' : tone }
}

/** In eSpeak's output a space parts words, `_` phones and `|` clauses. */
export function readEspeakPhones(ipa: string, voice: string): EspeakPhone[][] {
  return ipa
    .split(' ')
    .map((word) => word.split('_').flatMap((phone) => readEspeakPhone(phone, voice) ?? []))
    .filter((phones) => phones.length > 0)
}
