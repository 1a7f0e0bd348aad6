import { seededRandom } from '../../../common/random'
import { historyAfter, historyInputs, letterInputs, noHistory } from './context'
import type { Graphones } from './graphones'
import type { Network } from './network'

const E = (n: string, d: number): number => Number(process.env[n] ?? d)
const inputs = letterInputs + historyInputs
const firstRate = E('RATE', 0.03)
/** A letter that was at least this sure is seldom looked at again, which saves most of the time. */
const sure = E('SURE', 0.995)
const revisitShare = E('REV', 0.25)

interface Lessons {
  rows: Int32Array
  letters: Int32Array
  choices: Int32Array
}

function lessonsOf({ context }: Network, graphones: Graphones, words: number[][]): Lessons {
  const count = words.reduce((sum, word) => sum + word.length, 0)
  const lessons = { rows: new Int32Array(count * inputs), letters: new Int32Array(count), choices: new Int32Array(count) }
  let lesson = 0
  for (const word of words) {
    const letters = word.map((graphone) => graphones.letterOf[graphone])
    let history = noHistory
    word.forEach((graphone, at) => {
      context.ofLetters(letters, at, lessons.rows, lesson * inputs)
      context.ofHistory(history, lessons.rows, lesson * inputs + letterInputs)
      lessons.letters[lesson] = letters[at]
      lessons.choices[lesson++] = graphones.choices[letters[at]].indexOf(graphone)
      history = historyAfter(history, graphone, graphones)
    })
  }
  return lessons
}

/** The same words always give the same weights. `report` hears the share that is done. */
export function trainNetwork(network: Network, graphones: Graphones, words: number[][], report: (share: number) => void): void {
  const random = seededRandom(1)
  const { rows, letters, choices } = lessonsOf(network, graphones, words)
  const { weights, probabilities } = network
  const scale = E('INIT', 0.1)
  for (let at = 0; at < weights.length; at++) weights[at] = (random() - 0.5) * scale
  const order = letters.map((_, lesson) => lesson)
  const wasSure = new Uint8Array(order.length)
  const epochs = E('EP', 8)
  const bits = (): number => (random() * 2 ** 32) | 0
  const DR = E('DR', 3)
  for (let epoch = 0; epoch < epochs; epoch++) {
    report(epoch / epochs)
    for (let step = 0; step < order.length; step++) {
      const other = step + Math.floor(random() * (order.length - step))
      const lesson = order[other]
      order[other] = order[step]
      order[step] = lesson
      if (wasSure[lesson] && random() > revisitShare) continue
      // One input in eight is dropped, so that the network learns not to lean on any.
      network.judgeRows(rows, lesson * inputs, DR === 0 ? 0 : bits() & bits() & (DR === 3 ? bits() : -1), letters[lesson])
      wasSure[lesson] = Number(probabilities[choices[lesson]] > sure)
      const done = (epoch + step / order.length) / epochs
      if (!wasSure[lesson]) network.learn(letters[lesson], choices[lesson], firstRate * (1 - done))
    }
  }
}
