import type { Syllable } from '../../../common/phones'
import { isMark } from '../../../common/transcription'
import { baseLanguage } from '../../text/language-tag'
import { describerOf } from '../phone-set'
import { withoutAccents, wordKey } from '../spelling'
import { type DescribePhone, syllabify, syllablesOf, withPrimaryStress } from '../syllables'
import { symbolsOf } from './examples'
import { Graphones } from './graphones'
import { Reader } from './reader'
import type { Prediction, Rules } from './rules'
import { directions, inDirection, type ModelContent } from './train'

/** What a reading pays for more or fewer than one primary stress, in a lexicon whose words mostly have one. */
const oddStressPenalty = 1.2
const maxWordLetters = 200
/** The shares of a lexicon's words from which one stress a word, and one vowel peak a syllable, count as its rules. */
const oneStressShare = 0.7
const onePeakShare = 0.9
const peakSampleWords = 500

/**
 * Letter-to-sound rules that read a word from both ends. Each direction proposes readings, both score all of
 * them, and readings that differ only in their marks or their alignment pool their probability.
 */
export class LtsModel implements Rules {
  private readonly graphones: Graphones
  private readonly describe: DescribePhone
  private readonly readers: Reader[]
  private readonly expectsOneStress: boolean
  private readonly expectsOnePeak: boolean

  constructor(private readonly content: ModelContent) {
    const { words, sharedRows, weights } = content
    this.describe = describerOf(content.phones)
    this.graphones = new Graphones(content.graphones, words, this.describe)
    this.readers = directions.map((direction) => {
      const reader = new Reader(
        this.graphones,
        words.map((word) => inDirection(word, direction)),
        sharedRows
      )
      reader.network.load(weights[direction])
      return reader
    })
    this.expectsOneStress =
      words.filter((word) => this.hasOneStress(word)).length > oneStressShare * words.length
    const sample = words.filter((_, index) => index % Math.ceil(words.length / peakSampleWords) === 0)
    this.expectsOnePeak =
      sample.filter((word) => this.isWellDivided(this.symbolsOf(word))).length > onePeakShare * sample.length
  }

  predict(word: string): Prediction {
    const { letters, isWhole } = this.lettersOf(word)
    if (letters.length === 0 || letters.length > maxWordLetters)
      return { syllables: [], certainty: 0, isWhole: false }
    const byPhones = new Map<string, { symbols: string[]; probability: number }>()
    let total = 0
    for (const { reading, probability } of this.rankedReadings(letters)) {
      const symbols = this.symbolsOf(reading)
      const phones = symbols.filter((symbol) => !isMark(symbol)).join(' ')
      if (!byPhones.has(phones)) byPhones.set(phones, { symbols, probability: 0 })
      byPhones.get(phones)!.probability += probability
      total += probability
    }
    const [best] = [...byPhones.values()].sort((a, b) => b.probability - a.probability)
    return {
      syllables: this.syllables(best.symbols),
      certainty: isWhole ? best.probability / total : 0,
      isWhole
    }
  }

  /** A letter that was never seen is tried without its accent, and then passed over. */
  private lettersOf(word: string): { letters: number[]; isWhole: boolean } {
    const { letterIds } = this.graphones
    const written = [...wordKey(word, baseLanguage(this.content.tag))]
    const known = written.flatMap((letter) =>
      letterIds.has(letter) ? [letter] : [...withoutAccents(letter)]
    )
    return {
      letters: known.flatMap((letter) => letterIds.get(letter) ?? []),
      isWhole: known.every((letter) => letterIds.has(letter) || !/[\p{L}\p{M}]/u.test(letter))
    }
  }

  private rankedReadings(letters: number[]): { reading: number[]; probability: number }[] {
    const proposed = directions.flatMap((direction, side) =>
      this.readers[side]
        .search(inDirection(letters, direction))
        .map((reading) => inDirection(reading, direction))
    )
    const readings = [...new Map(proposed.map((reading) => [reading.join(), reading])).values()]
    const [forward, backward] = directions.map((direction, side) =>
      this.readers[side].scores(
        inDirection(letters, direction),
        readings.map((reading) => inDirection(reading, direction))
      )
    )
    const scores = readings.map((reading, at) => {
      const penalty = this.expectsOneStress && !this.hasOneStress(reading) ? oddStressPenalty : 0
      return (forward[at] + backward[at]) / 2 - penalty
    })
    const highest = Math.max(...scores)
    return readings
      .map((reading, at) => ({ reading, probability: Math.exp(scores[at] - highest) }))
      .sort((a, b) => b.probability - a.probability)
  }

  private hasOneStress(reading: number[]): boolean {
    return reading.filter((graphone) => this.graphones.hasStress[graphone]).length === 1
  }

  private symbolsOf(reading: number[]): string[] {
    return symbolsOf(reading.map((graphone) => this.content.graphones[graphone][1]))
  }

  private isWellDivided(symbols: string[]): boolean {
    return syllablesOf(symbols, this.describe).every(({ phones }) => this.peaks(phones) === 1)
  }

  /** The predicted boundaries stand, unless they break a rule that the lexicon keeps; then sonority decides. */
  private syllables(symbols: string[]): Syllable[] {
    const divide = this.expectsOnePeak && !this.isWellDivided(symbols) ? syllabify : syllablesOf
    const syllables = divide(symbols, this.describe)
    return this.expectsOneStress ? withPrimaryStress(syllables) : syllables
  }

  private peaks(phones: readonly string[]): number {
    const isVowel = phones.map((phone) => this.describe(phone).kind === 'vowel')
    return isVowel.filter((vowel, at) => vowel && !isVowel[at - 1]).length
  }
}
