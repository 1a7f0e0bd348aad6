import type { Syllable } from '../../common/phones'
import { formatSyllables, PRIMARY, SECONDARY } from '../../common/transcription'
import { type Espeak, WORD_SEPARATOR } from './espeak'
import type { EspeakPhone } from './espeak-phones'
import { type DescribePhone, syllabify } from './syllables'
import type { Problem } from './utterance'

export interface EspeakWord {
  syllables: Syllable[]
  problem?: Problem
}

/** Words that give a function word a neighbour, in the languages where that changes how it sounds. */
const carriers: Record<string, { consonant: string; vowel: string }> = {
  en: { consonant: `${WORD_SEPARATOR}cat`, vowel: `${WORD_SEPARATOR}apple` },
  fr: { consonant: ' chat', vowel: ' ami' }
}

/** Asks eSpeak about one word at a time, which lets answers be kept and keeps words from merging. */
export class EspeakWords {
  private readonly ownScript: RegExp

  constructor(
    private readonly espeak: Espeak,
    private readonly language: string,
    scripts: string[],
    private readonly describe: DescribePhone
  ) {
    const letters = scripts.map((script) => `\\p{scx=${script}}`).join('')
    this.ownScript = new RegExp(`^[${letters}\\p{M}\\p{Lm}\\P{L}]*$`, 'u')
  }

  pronounce(text: string): EspeakWord {
    if (this.espeak.voice === 'cmn-Latn-pinyin' && /^[a-z]+[1-5]$/i.test(text))
      return { syllables: this.pinyinSyllable(text) }
    const isForeign = !this.ownScript.test(text)
    // eSpeak spells out other scripts by the names of their letters, or loses its way in them.
    if (isForeign && !/^[\p{sc=Latn}'.]+$/u.test(text)) return { syllables: [], problem: 'foreign-script' }
    const { words, isBorrowed } = this.espeak.phonemes(text)
    const syllables = words.flatMap((phones) => this.syllables(phones))
    return { syllables, problem: isForeign ? 'foreign-script' : isBorrowed ? 'foreign-word' : undefined }
  }

  /** Kana, or pinyin with tone numbers. */
  pronounceReading(reading: string): EspeakWord {
    if (this.espeak.voice !== 'cmn') return this.pronounce(reading)
    return { syllables: reading.split(' ').flatMap((syllable) => this.pinyinSyllable(syllable)) }
  }

  get hasWeakForms(): boolean {
    return this.language in carriers
  }

  /**
   * A function word inside a phrase: English "a" and "the", French liaison. Nothing if `alone`, its form in the
   * lexicon, is not eSpeak's: confirming a word as it stands changes nothing, but a correction holds everywhere.
   */
  weakForm(word: string, alone: readonly Syllable[], next: 'consonant' | 'vowel'): Syllable[] | undefined {
    if (formatSyllables(alone) !== formatSyllables(this.pronounce(word).syllables)) return undefined
    const { words } = this.espeak.phonemes(word + carriers[this.language][next])
    return words.length === 2 ? this.syllables(words[0]) : undefined
  }

  /** Whether eSpeak's dictionary has it as a word without stress. The last word of a clause is always stressed. */
  isUnstressed(word: string): boolean {
    const { words } = this.espeak.phonemes(word + WORD_SEPARATOR + '2')
    return words.length > 1 && words[0].every(({ stress }) => stress !== 1)
  }

  /** eSpeak's IPA writes the first and the fourth tone alike, so the tone is taken from the pinyin. */
  private pinyinSyllable(pinyin: string): Syllable[] {
    const tone = pinyin.slice(-1)
    const phones = this.espeak.phonemes(pinyin).words.flat()
    const names = phones.map((phone) => phone.name + (phone.tone ? tone : ''))
    return names.length === 0 ? [] : [{ phones: names, stress: tone === '5' ? 0 : 1 }]
  }

  private syllables(phones: EspeakPhone[]): Syllable[] {
    const symbols: string[] = []
    for (const { name, stress, tone } of phones) {
      if (stress !== 0) symbols.push(stress === 1 ? PRIMARY : SECONDARY)
      symbols.push(name + tone)
    }
    return syllabify(symbols, this.describe)
  }
}
