import type { PhoneSetOrigin } from '../../common/contracts/language'
import { PAUSE, type Phone } from '../../common/phones'
import { TranscriptionSplitter } from '../../common/transcription'
import type { Allophones } from '../marytts/language/allophones'
import { arpabet } from './arpabet'
import { describeIpa, sampaToIpa } from './ipa'
import { lettersOf } from './spelling'
import type { DescribePhone } from './syllables'

export interface PhoneSet {
  readonly origin: PhoneSetOrigin
  /**
   * The phones, without the pause. Only an `own` set is closed: a rare word can always make eSpeak or the
   * letters yield one more, so add those that your text really has.
   */
  list(): Phone[]
  /** The classes of any phone, listed or not, and of `PAUSE`. */
  describe(name: string): Phone
  /** Whether the set has this phone or, if it is open, could have. */
  admits(name: string): boolean
}

function remembering(describe: (name: string) => Phone): (name: string) => Phone {
  const known = new Map<string, Phone>()
  return (name) => {
    if (!known.has(name)) known.set(name, describe(name))
    return known.get(name)!
  }
}

export function describerOf(phones: readonly Phone[]): DescribePhone {
  const byName = new Map(phones.map((phone) => [phone.name, phone]))
  return (name) => byName.get(name) ?? { name, kind: name === PAUSE ? 'silence' : 'consonant', features: {} }
}

export function ownPhoneSet(allophones: Allophones): PhoneSet {
  const phones = allophones.phones.filter(({ kind }) => kind !== 'silence')
  const names = new Set(phones.map(({ name }) => name))
  return {
    origin: 'own',
    list: () => phones,
    describe: describerOf(phones),
    admits: (name) => names.has(name)
  }
}

/** `findNames` is called on the first need of the list. */
export function espeakPhoneSet(findNames: () => Iterable<string>): PhoneSet {
  const describe = remembering(describeIpa)
  let phones: Phone[] | undefined
  const admits = (name: string): boolean => /^[\p{L}\p{M}]+\d?$/u.test(name) && !/^[A-Z]/.test(name)
  return {
    origin: 'espeak',
    describe,
    admits,
    list: () => (phones ??= [...findNames()].sort().map(describe))
  }
}

export function letterPhoneSet(): PhoneSet {
  const admits = (name: string): boolean => lettersOf(name.toLowerCase())[0] === name
  return { origin: 'letters', list: () => [], describe: remembering(describeLetter), admits }
}

/** Dotless i, the vowel letters of Cyrillic, Greek, Armenian, Georgian and Arabic, and Indic vowels and vowel signs. */
const otherVowels =
  /^[ıаеиоуыэюяієәөүұαεηιουωաեէըիոօაეიოუاوي]|^[\u064e-\u0650]|^[\u0904-\u0914\u0985-\u0994\u0b85-\u0b94\u0c05-\u0c14\p{Mc}]/u

/** A guess at a letter's classes: what it means in IPA, if anything. */
function describeLetter(name: string): Phone {
  const isVowel = name !== 'й' && otherVowels.test(name.normalize('NFD'))
  return isVowel ? { name, kind: 'vowel', features: {} } : describeIpa(name)
}

/** A guess at the classes of a phone that a person has named: in IPA, SAMPA, ARPAbet or their own letters. */
export function guessPhone(name: string): Phone {
  const spelled = (name.length > 1 && arpabet.get(name)?.[0]) || sampaToIpa(name.replace(/(?<=.)\d$/, ''))
  return { ...describeLetter(spelled.toLowerCase()), name }
}

export function splitterFor({ phones, ignoreChars }: Allophones): TranscriptionSplitter {
  const names = phones.map(({ name }) => name)
  return new TranscriptionSplitter(names, ignoreChars)
}
