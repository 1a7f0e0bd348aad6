import { PAUSE, type Phone } from '../../common/phones'
import { TranscriptionSplitter } from '../../common/transcription'
import type { Allophones } from '../marytts/language/allophones'
import { describeIpa } from './ipa'

/** `own` is from an allophones file or the editor. */
export type PhoneSetOrigin = 'espeak' | 'own' | 'letters'

export interface PhoneSet {
  readonly origin: PhoneSetOrigin
  /**
   * The phones, without the pause. Only an `own` set is closed: a rare word can always make eSpeak or the
   * letters yield one more, so add those that your text really has.
   */
  list(): Phone[]
  /** The classes of any phone, listed or not, and of `PAUSE`. */
  describe(name: string): Phone
}

function remembering(describe: (name: string) => Phone): (name: string) => Phone {
  const known = new Map<string, Phone>()
  return (name) => known.get(name) ?? known.set(name, describe(name)).get(name)!
}

export function ownPhoneSet(allophones: Allophones): PhoneSet {
  const phones = allophones.phones.filter(({ kind }) => kind !== 'silence')
  const byName = new Map(phones.map((phone) => [phone.name, phone]))
  return {
    origin: 'own',
    list: () => phones,
    describe: (name) =>
      byName.get(name) ?? { name, kind: name === PAUSE ? 'silence' : 'consonant', features: {} }
  }
}

/** `findNames` is called on the first need of the list. */
export function espeakPhoneSet(findNames: () => Iterable<string>): PhoneSet {
  const describe = remembering(describeIpa)
  let phones: Phone[] | undefined
  return { origin: 'espeak', describe, list: () => (phones ??= [...findNames()].sort().map(describe)) }
}

export function letterPhoneSet(): PhoneSet {
  return { origin: 'letters', list: () => [], describe: remembering(describeLetter) }
}

/** Vowel letters of Cyrillic, Greek, Armenian, Georgian and Arabic, and the vowels and vowel signs of Indic scripts. */
const otherVowels =
  /^[аеиоуыэюяієәөүұαεηιουωաեէըիոօაეიოუاوي]|^[\u064e-\u0650]|^[\u0904-\u0914\u0985-\u0994\u0b85-\u0b94\u0c05-\u0c14\p{Mc}]/u

/** A guess at a letter's classes: what it means in IPA, if anything. */
export function describeLetter(name: string): Phone {
  const isVowel = name !== 'й' && otherVowels.test(name.normalize('NFD'))
  return isVowel ? { name, kind: 'vowel', features: {} } : describeIpa(name)
}

export function splitterFor({ phones, ignoreChars }: Allophones): TranscriptionSplitter {
  const names = phones.map(({ name }) => name)
  return new TranscriptionSplitter(names, ignoreChars)
}
