import { readFileSync } from 'node:fs'
import { damagedFile } from '../../marytts/binary'
import { packageFile } from '../../runtime/package-files'
import { Context, type History, historyInputs, letterInputs } from './context'
import type { Graphones } from './graphones'

type Address = number

/** The exports of `src/kernels/lts.ts`, where each is described. */
interface Kernels {
  memory: WebAssembly.Memory
  WIDTH: WebAssembly.Global
  sumRows(rows: Address, count: number, sum: Address): void
  rectify(row: Address): void
  dotRows(hidden: Address, rows: Address, count: number, dots: Address): void
  updateOutputs(hidden: Address, rows: Address, count: number, steps: Address, hiddenStep: Address): void
  addToRows(rows: Address, count: number, step: Address): void
}

/** The output rows that decide a letter's sound: one for each of its graphones, then one for each kind of marks. */
interface Outputs {
  rows: Uint32Array
  /** For each graphone, the place of its marks in `rows`. */
  marks: number[]
}

/** Weights as they are stored: each is its value times the scale. */
export interface Weights {
  values: Int8Array
  scale: number
}

/** A sound this many nats behind the best gets no probability, which saves most of the exponentials. */
const hopeless = 14
const pageBytes = 2 ** 16
let compiled: WebAssembly.Module | undefined

/**
 * A network with one hidden layer that gives the probability of each sound of a letter, from the letters around
 * it and the sounds before it. It sees further ahead than an n-gram, and errs on other words.
 */
export class Network {
  readonly context: Context
  readonly weights: Float32Array
  readonly width: number
  /** For each graphone of the last letter judged. */
  readonly probabilities: Float64Array
  private readonly kernels: Kernels
  private readonly outputs: Outputs[]
  private readonly inputs: Uint32Array
  private readonly dots: Float32Array
  private readonly letterSum: Address
  private readonly hidden: Address
  private readonly hiddenStep: Address
  private readonly rowNumbers = new Int32Array(letterInputs + historyInputs)
  private inputCount = 0

  constructor(graphones: Graphones, sharedRows: number) {
    compiled ??= new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', 'lts.wasm')))
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels
    this.width = this.kernels.WIDTH.value
    this.context = new Context(graphones, sharedRows)
    const count = graphones.list.length
    const rowCount = this.context.size + 2 * count
    const { memory } = this.kernels
    let top =
      memory.grow(Math.ceil((4 * ((rowCount + 8) * this.width + 20 * count)) / pageBytes) + 1) * pageBytes +
      64
    const reserve = (length: number): Address => (top += 4 * length) - 4 * length
    this.weights = new Float32Array(memory.buffer, reserve(rowCount * this.width), rowCount * this.width)
    ;[this.letterSum, this.hidden, this.hiddenStep] = [0, 1, 2].map(() => reserve(this.width))
    this.inputs = new Uint32Array(memory.buffer, reserve(this.rowNumbers.length), this.rowNumbers.length)
    this.dots = new Float32Array(memory.buffer, reserve(2 * count), 2 * count)
    this.probabilities = new Float64Array(count)
    this.outputs = graphones.choices.map((choices) => {
      const kinds = [...new Set(choices.map((graphone) => graphones.marksOf[graphone]))]
      const numbers = [...choices, ...kinds.map((kind) => count + kind)]
      const rows = new Uint32Array(memory.buffer, reserve(numbers.length), numbers.length)
      rows.set(numbers.map((number) => this.addressOf(this.context.size + number)))
      return {
        rows,
        marks: choices.map((graphone) => choices.length + kinds.indexOf(graphones.marksOf[graphone]))
      }
    })
  }

  save(): Weights {
    const scale = this.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127
    const values = new Int8Array(this.weights.length)
    for (let at = 0; at < values.length; at++) values[at] = Math.round(this.weights[at] / scale)
    return { values, scale }
  }

  load({ values, scale }: Weights): void {
    if (values.length !== this.weights.length)
      throw damagedFile('The model', 'its network does not fit its letters')
    for (let at = 0; at < values.length; at++) this.weights[at] = values[at] * scale
  }

  /** Does the work that all histories share, before `judgeAfter`. */
  moveTo(letters: number[], at: number): void {
    this.context.ofLetters(letters, at, this.rowNumbers, 0)
    for (let input = 0; input < letterInputs; input++)
      this.inputs[input] = this.addressOf(this.rowNumbers[input])
    this.kernels.sumRows(this.inputs.byteOffset, letterInputs, this.letterSum)
  }

  /** Fills `probabilities` for the letter moved to. */
  judgeAfter(history: History, letter: number): void {
    this.context.ofHistory(history, this.rowNumbers, 0)
    for (let input = 0; input < historyInputs; input++)
      this.inputs[input] = this.addressOf(this.rowNumbers[input])
    this.inputs[historyInputs] = this.letterSum
    this.inputCount = historyInputs + 1
    this.judge(letter)
  }

  /** Fills `probabilities` from those of the input rows from `start` whose bit in `dropped` is clear. */
  judgeRows(rows: Int32Array, start: number, dropped: number, letter: number): void {
    this.inputCount = 0
    for (let input = 0; input < this.inputs.length; input++) {
      if (((dropped >>> input) & 1) === 0)
        this.inputs[this.inputCount++] = this.addressOf(rows[start + input])
    }
    this.judge(letter)
  }

  /** One step of gradient descent, after `judgeRows`, toward the letter's `choice`-th graphone. */
  learn(letter: number, choice: number, rate: number): void {
    const { rows, marks } = this.outputs[letter]
    const steps = this.dots.fill(0, 0, rows.length)
    for (let index = 0; index < marks.length; index++) {
      const error = Number(index === choice) - this.probabilities[index]
      if (Math.abs(error) < 1e-3) continue
      steps[index] = rate * error
      steps[marks[index]] += rate * error
    }
    this.kernels.updateOutputs(this.hidden, rows.byteOffset, rows.length, steps.byteOffset, this.hiddenStep)
    this.kernels.addToRows(this.inputs.byteOffset, this.inputCount, this.hiddenStep)
  }

  private judge(letter: number): void {
    const { kernels, dots, probabilities } = this
    const { rows, marks } = this.outputs[letter]
    kernels.sumRows(this.inputs.byteOffset, this.inputCount, this.hidden)
    kernels.rectify(this.hidden)
    kernels.dotRows(this.hidden, rows.byteOffset, rows.length, dots.byteOffset)
    let highest = -Infinity
    for (let index = 0; index < marks.length; index++)
      highest = Math.max(highest, (dots[index] += dots[marks[index]]))
    let total = 0
    for (let index = 0; index < marks.length; index++) {
      const behind = highest - dots[index]
      total += probabilities[index] = behind > hopeless ? 0 : Math.exp(-behind)
    }
    for (let index = 0; index < marks.length; index++) probabilities[index] /= total
  }

  private addressOf(row: number): Address {
    return this.weights.byteOffset + 4 * this.width * row
  }
}
