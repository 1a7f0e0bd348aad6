import { type History, historyAfter, noHistory } from './context'
import { EDGE, type Graphones } from './graphones'
import { Network } from './network'
import { NgramModel } from './ngram'

const order = 10
const beamSize = 12
/** In nats below the best path. */
const beamWidth = 5.5
/** Fitted on a part of a German lexicon. Both models are too sure of themselves, so the weights sum to less than 1. */
const [ngramWeight, networkWeight] = [0.36, 0.26]
const negligible = 3e-3

interface Path {
  graphone: number
  before?: Path
  score: number
  state: number
  history: History
}

/** Reads words in one direction, by an n-gram and a network together. */
export class Reader {
  readonly network: Network
  private ngramModel?: NgramModel

  /** `words` and all letters and graphones that it is given or returns run in its own direction. */
  constructor(
    private readonly graphones: Graphones,
    readonly words: number[][],
    sharedRows: number
  ) {
    this.network = new Network(graphones, sharedRows)
  }

  private get ngrams(): NgramModel {
    return (this.ngramModel ??= new NgramModel(this.words, this.graphones.list.length, order))
  }

  /** The likeliest readings, as graphones. */
  search(letters: number[]): number[][] {
    let paths: Path[] = [{ graphone: EDGE, score: 0, state: this.ngrams.start, history: noHistory }]
    letters.forEach((letter, at) => {
      this.network.moveTo(letters, at)
      paths = this.extend(paths, letter)
    })
    return paths.map((last) => {
      const reading: number[] = []
      for (let path = last; path.before; path = path.before) reading.push(path.graphone)
      return reading.reverse()
    })
  }

  /** The log probability of each of several readings of the same letters. */
  scores(letters: number[], readings: number[][]): number[] {
    const { network, ngrams, graphones } = this
    const paths = readings.map(() => ({ score: 0, state: ngrams.start, history: noHistory }))
    letters.forEach((letter, at) => {
      network.moveTo(letters, at)
      paths.forEach((path, index) => {
        const graphone = readings[index][at]
        network.judgeAfter(path.history, letter)
        path.score += this.stepScore(path.state, graphone, graphones.choices[letter].indexOf(graphone))
        path.state = ngrams.next
        path.history = historyAfter(path.history, graphone, graphones)
      })
    })
    return paths.map(({ score, state }) => score + ngramWeight * ngrams.score(state, EDGE))
  }

  private stepScore(state: number, graphone: number, choice: number): number {
    return (
      ngramWeight * this.ngrams.score(state, graphone) +
      networkWeight * Math.log(this.network.probabilities[choice] + 1e-6)
    )
  }

  private extend(paths: Path[], letter: number): Path[] {
    const { network, ngrams, graphones } = this
    const longer: Path[] = []
    let best = -Infinity
    for (const before of paths) {
      network.judgeAfter(before.history, letter)
      graphones.choices[letter].forEach((graphone, choice) => {
        if (network.probabilities[choice] < negligible / graphones.choices[letter].length) return
        const score = before.score + this.stepScore(before.state, graphone, choice)
        best = Math.max(best, score)
        if (score > best - beamWidth)
          longer.push({ graphone, before, score, state: ngrams.next, history: noHistory })
      })
    }
    const kept = longer
      .filter(({ score }) => score > best - beamWidth)
      .sort((a, b) => b.score - a.score)
      .slice(0, beamSize)
    for (const path of kept) path.history = historyAfter(path.before!.history, path.graphone, graphones)
    return kept
  }
}
