import { EDGE, type Graphones } from './graphones'

/** What the network has been told of the graphones chosen so far. */
export interface History {
  /** The latest first. */
  recent: [number, number, number]
  lastVowel: number
  hasStress: boolean
  /** The marks since the last vowel; see `Graphones.marksOf`. */
  lastMarks: number
}

export const noHistory: History = {
  recent: [EDGE, EDGE, EDGE],
  lastVowel: EDGE,
  hasStress: false,
  lastMarks: 0
}

export function historyAfter(history: History, graphone: number, graphones: Graphones): History {
  const isVowel = graphones.hasVowel[graphone]
  return {
    recent: [graphone, history.recent[0], history.recent[1]],
    lastVowel: isVowel ? graphone : history.lastVowel,
    hasStress: history.hasStress || graphones.hasStress[graphone],
    lastMarks: isVowel ? 0 : graphones.marksOf[graphone] || history.lastMarks
  }
}

const [lettersBehind, lettersAhead] = [4, 6]
/** Runs of letters, each as its first offset and its length. */
// prettier-ignore
const runs = [[-1, 2], [0, 2], [1, 2], [2, 2], [-2, 3], [-1, 3], [0, 3], [1, 3]]
const maxCount = 5
/** The other inputs that have shared rows. They are numbered after the runs. */
const [VOWELS_BEFORE, VOWELS_AFTER, WORD_END, WORD_START, HAS_STRESS, LAST_MARKS] = [20, 21, 22, 23, 24, 25]

export const letterInputs = lettersBehind + lettersAhead + 1 + runs.length + 4
export const historyInputs = 6

/** Turns a letter's surroundings into the numbers of the network's input rows. */
export class Context {
  /** How many rows there are. */
  readonly size: number

  constructor(
    private readonly graphones: Graphones,
    /** Rows that runs of letters share, by hashing. */
    private readonly sharedRows: number
  ) {
    const letterRows = (lettersBehind + lettersAhead + 1) * graphones.choices.length
    this.size = sharedRows + letterRows + 4 * graphones.list.length
  }

  /** Stores `letterInputs` numbers at `to`. */
  ofLetters(letters: number[], at: number, rows: Int32Array, to: number): void {
    const { choices, isVowelLetter } = this.graphones
    for (let offset = -lettersBehind; offset <= lettersAhead; offset++) {
      rows[to++] =
        this.sharedRows + (offset + lettersBehind) * choices.length + letterAt(letters, at + offset)
    }
    for (let run = 0; run < runs.length; run++)
      rows[to++] = this.runRow(run, letters, at + runs[run][0], runs[run][1])
    let [before, after] = [0, 0]
    for (let other = 0; other < letters.length; other++) {
      if (!isVowelLetter[letters[other]] || isVowelLetter[letterAt(letters, other - 1)]) continue
      if (other < at) before++
      else if (other > at) after++
    }
    rows[to++] = this.shared(VOWELS_BEFORE, Math.min(before, maxCount))
    rows[to++] = this.shared(VOWELS_AFTER, Math.min(after, maxCount))
    // The two ends of a word often decide its stress, and tell a loan word.
    rows[to++] = this.runRow(WORD_END, letters, letters.length - 3, 3)
    rows[to] = this.runRow(WORD_START, letters, 0, 3)
  }

  /** Stores `historyInputs` numbers at `to`. */
  ofHistory({ recent, lastVowel, hasStress, lastMarks }: History, rows: Int32Array, to: number): void {
    const count = this.graphones.list.length
    const first = this.size - 4 * count
    for (let back = 0; back < 3; back++) rows[to++] = first + back * count + recent[back]
    rows[to++] = first + 3 * count + lastVowel
    rows[to++] = this.shared(HAS_STRESS, Number(hasStress))
    rows[to] = this.shared(LAST_MARKS, lastMarks)
  }

  private runRow(kind: number, letters: number[], start: number, length: number): number {
    let key = 0
    for (let at = start; at < start + length; at++) key = (Math.imul(key, 1009) + letterAt(letters, at)) | 0
    return this.shared(kind, key)
  }

  private shared(kind: number, key: number): number {
    const hash = Math.imul(Math.imul(key, 31) + kind, 0x9e3779b1)
    return (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8) % this.sharedRows
  }
}

function letterAt(letters: number[], at: number): number {
  return at >= 0 && at < letters.length ? letters[at] : EDGE
}
