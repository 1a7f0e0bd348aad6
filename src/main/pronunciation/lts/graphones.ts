import { isMark, PRIMARY } from '../../../common/transcription'
import type { DescribePhone } from '../syllables'
import { symbolsOf } from './examples'

/** A letter with one of its sounds. */
export type Graphone = [letter: string, sound: string]

/** Stands before and after each word, as a graphone and as a letter. */
export const EDGE = 0

function numbering(): (name: string) => number {
  const ids = new Map<string, number>()
  return (name) => {
    if (!ids.has(name)) ids.set(name, ids.size)
    return ids.get(name)!
  }
}

/** The graphones of a lexicon by number, with what the models need to know of each. */
export class Graphones {
  readonly letterIds = new Map<string, number>([['', EDGE]])
  readonly letterOf: number[] = []
  /** By letter, its graphones. */
  readonly choices: number[][] = [[]]
  /** A number for its phones, and one for its marks, that it shares with others that have the same. */
  readonly phonesOf: number[] = []
  readonly marksOf: number[] = []
  readonly hasVowel: boolean[] = []
  readonly hasStress: boolean[] = []
  readonly isVowelLetter: boolean[]

  /** `list` starts with the edge. `words` are the lexicon's, as graphone numbers. */
  constructor(
    readonly list: Graphone[],
    words: number[][],
    describe: DescribePhone
  ) {
    const [phonesId, marksId] = [numbering(), numbering()]
    list.forEach(([letter, sound], graphone) => {
      if (!this.letterIds.has(letter)) this.letterIds.set(letter, this.choices.push([]) - 1)
      const symbols = symbolsOf([sound])
      const phones = symbols.filter((symbol) => !isMark(symbol))
      this.letterOf.push(this.letterIds.get(letter)!)
      this.choices[this.letterOf[graphone]].push(graphone)
      this.phonesOf.push(phonesId(phones.join(' ')))
      this.marksOf.push(marksId(symbols.filter(isMark).join('')))
      this.hasVowel.push(phones.some((phone) => describe(phone).kind === 'vowel'))
      this.hasStress.push(symbols.includes(PRIMARY))
    })
    const balance = this.choices.map(() => 0)
    for (const word of words) {
      for (const graphone of word) balance[this.letterOf[graphone]] += this.hasVowel[graphone] ? 2 : -1
    }
    this.isVowelLetter = balance.map((sum) => sum > 0)
  }
}
