import { clamp } from '../../../common/clamp'
import { seededRandom } from '../../../common/random'
import { sumBy } from '../../../common/statistics'
import type { Job } from '../../runtime/job'
import { historyAfter, historyInputs, letterInputs, noHistory } from './context'
import type { Graphones } from './graphones'
import type { Network } from './network'

const inputs = letterInputs + historyInputs
const firstRate = 0.045
const firstSpread = 0.1
/** A small lexicon is gone through more often, and a large one less. */
const [minEpochs, maxEpochs, lessonsInAll] = [5, 30, 2_800_000]
/** A letter that was at least this sure is seldom looked at again, which saves most of the time. */
const sure = 0.995
const revisitShare = 0.25

interface TrainingCases {
  rows: Int32Array
  letters: Int32Array
  choices: Int32Array
}

function casesOf({ context }: Network, graphones: Graphones, words: number[][]): TrainingCases {
  const count = sumBy(words, (word) => word.length)
  const cases = {
    rows: new Int32Array(count * inputs),
    letters: new Int32Array(count),
    choices: new Int32Array(count)
  }
  let trainingCase = 0
  for (const word of words) {
    const letters = word.map((graphone) => graphones.letterOf[graphone])
    let history = noHistory
    word.forEach((graphone, at) => {
      context.ofLetters(letters, at, cases.rows, trainingCase * inputs)
      context.ofHistory(history, cases.rows, trainingCase * inputs + letterInputs)
      cases.letters[trainingCase] = letters[at]
      cases.choices[trainingCase++] = graphones.choices[letters[at]].indexOf(graphone)
      history = historyAfter(history, graphone, graphones)
    })
  }
  return cases
}

/** The same words always give the same weights. */
export function trainNetwork(network: Network, graphones: Graphones, words: number[][], job: Job): void {
  const random = seededRandom(1)
  const { rows, letters, choices } = casesOf(network, graphones, words)
  const { weights, probabilities } = network
  for (let at = 0; at < weights.length; at++) weights[at] = (random() - 0.5) * firstSpread
  const order = letters.map((_, trainingCase) => trainingCase)
  const wasSure = new Uint8Array(order.length)
  const epochs = clamp(Math.round(lessonsInAll / order.length), minEpochs, maxEpochs)
  const bits = (): number => (random() * 2 ** 32) | 0
  for (let epoch = 0; epoch < epochs; epoch++) {
    job.throwIfCancelled()
    job.progress({ done: epoch, total: epochs, detail: 'Learning' })
    for (let step = 0; step < order.length; step++) {
      const other = step + Math.floor(random() * (order.length - step))
      const trainingCase = order[other]
      order[other] = order[step]
      order[step] = trainingCase
      if (wasSure[trainingCase] && random() > revisitShare) continue
      // One input in eight is dropped, so that the network learns not to lean on any.
      network.judgeRows(rows, trainingCase * inputs, bits() & bits() & bits(), letters[trainingCase])
      wasSure[trainingCase] = Number(probabilities[choices[trainingCase]] > sure)
      const done = (epoch + step / order.length) / epochs
      if (!wasSure[trainingCase])
        network.learn(letters[trainingCase], choices[trainingCase], firstRate * (1 - done))
    }
  }
}
