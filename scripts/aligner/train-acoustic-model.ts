import { clamp } from '../../src/common/clamp'
import { seededRandom } from '../../src/common/random'
import { occurrences, sumBy, sumOf } from '../../src/common/statistics'
import { type AcousticModel, pauseKey } from '../../src/main/alignment/acoustic-model'
import type { Fit } from '../../src/main/alignment/forced-alignment'
import { wellFittingPath } from '../../src/main/alignment/goodness'
import { addProduct } from '../../src/main/alignment/kernels'
import { applyLayer, featureCount, type Layer, spliced } from '../../src/main/alignment/network'
import { allKeys, type PhoneInContext, stateKeys, statesPerPhone } from '../../src/main/alignment/phone-keys'
import {
  emptyRows,
  joinRows,
  repeatedRow,
  rowOf,
  type Rows,
  rowsBetween
} from '../../src/main/alignment/rows'
import { bandCount } from '../../src/main/alignment/spectra'
import { describeIpa } from '../../src/main/pronunciation/ipa'
import { Parameters } from './adam'
import { augmented } from './augment'

export interface TrainingClip {
  spectra: Rows
  phones: PhoneInContext[]
  /** For each step, its state among those of the phones, `pause`, or `unknown` where the text is in doubt. */
  states: Int32Array
}

export interface TrainingSpeaker {
  language: string
  isSynthetic: boolean
  clips: TrainingClip[]
}

const [pause, unknown] = [-1, -2]

/** What the aligner made of a clip, without the words and the talk that do not fit its text. */
export function trainingClip(fit: Fit, spectra: Rows): TrainingClip {
  const fitting = wellFittingPath(fit)
  const states = fit.path.map((row, step) =>
    row >= 0 ? (fitting[step] < 0 ? unknown : row) : fit.heard[step] ? unknown : pause
  )
  return { spectra, phones: fit.pair.transcript.phones, states }
}

const hiddenUnits = 128
/** Offsets after the first layer are even, so that training can pass over every other step. */
const shape = [
  { offsets: [-2, -1, 0, 1, 2], outputs: hiddenUnits },
  { offsets: [-2, 0, 2], outputs: hiddenUnits },
  { offsets: [-4, 0, 4], outputs: hiddenUnits },
  { offsets: [0], outputs: featureCount }
]
const stride = 2
const learning = { network: { rate: 0.003, decay: 0.08 }, vectors: { rate: 0.004, decay: 0.15 } }
/** The share of the hidden units, and of the phones' keys of each kind, that are left out each time. */
const dropout = { units: 0.08, name: 0.15, language: 0.5, context: 0.2 }
/** Draws features toward their state's mean, so that a speaker's own means can be found by averaging. */
const compactness = 0.02
const batch = { speakers: 2, clipsEach: 2, longestSteps: 260, marginSteps: 40 }
const syntheticShare = 0.07
const leastKeyUses = 4
const inventorySize = 48
const duration = { rounds: 6, priorPhones: 30 }

type Random = () => number

function transposed({ count, width, values }: Rows): Rows {
  const rows = emptyRows(width, count)
  for (let row = 0; row < count; row++)
    for (let at = 0; at < width; at++) rows.values[at * count + row] = values[row * width + at]
  return rows
}

/** The network, with what it takes to learn. */
class Learner {
  readonly layers: Layer[]
  private readonly parameters: { weights: Parameters; biases: Parameters }[]
  private readonly keptUnits: Float32Array
  private backward: Rows[] = []

  constructor(private readonly random: Random) {
    this.layers = shape.map(({ offsets, outputs }, at) => {
      const weights = emptyRows(offsets.length * (shape[at - 1]?.outputs ?? bandCount), outputs)
      const spread = Math.sqrt((at === 0 ? 3 : 12) / weights.count)
      weights.values.forEach((_, index) => (weights.values[index] = (random() - 0.5) * spread))
      return { offsets, weights, biases: new Float32Array(outputs) }
    })
    this.parameters = this.layers.map(({ weights, biases }) => ({
      weights: new Parameters(weights.values, learning.network),
      biases: new Parameters(biases, learning.network)
    }))
    this.keptUnits = Float32Array.from({ length: 2 ** 17 }, () =>
      random() < dropout.units ? 0 : 1 / (1 - dropout.units)
    )
  }

  /** The features of every other step, and a way to learn from the gradient of the loss with respect to them. */
  forward(logSpectra: Rows): { features: Rows; learn(gradient: Rows): void } {
    const outputs = [logSpectra]
    const inputs = this.layers.map((layer, at) => {
      const input =
        at === 0
          ? spliced(logSpectra, layer.offsets, stride)
          : spliced(
              outputs[at],
              layer.offsets.map((offset) => offset / stride)
            )
      const isHidden = at < shape.length - 1
      const { values } = (outputs[at + 1] = applyLayer(layer, input, isHidden))
      const first = Math.floor(this.random() * (this.keptUnits.length - values.length))
      if (isHidden)
        for (let unit = 0; unit < values.length; unit++) values[unit] *= this.keptUnits[first + unit]
      return input
    })
    return { features: outputs.at(-1)!, learn: (gradient) => this.learn(gradient, inputs, outputs) }
  }

  update(progress: number): void {
    for (const { weights, biases } of this.parameters)
      for (const part of [weights, biases]) part.update(progress)
    this.backward = []
  }

  private learn(gradient: Rows, inputs: Rows[], outputs: Rows[]): void {
    for (let at = shape.length - 1; ; at--) {
      const { weights, offsets } = this.layers[at]
      const { count, width, values } = gradient
      const sums = this.parameters[at]
      addProduct({ ...weights, values: sums.weights.gradient }, inputs[at], gradient, { transpose: true })
      for (let row = 0; row < count; row++)
        for (let unit = 0; unit < width; unit++) sums.biases.gradient[unit] += values[row * width + unit]
      if (at === 0) return
      const wide = addProduct(
        emptyRows(count, weights.count),
        gradient,
        (this.backward[at] ??= transposed(weights))
      ).values
      gradient = emptyRows(count, hiddenUnits)
      const narrow = gradient.values
      for (let row = 0, from = 0; row < count; row++) {
        for (const offset of offsets) {
          const to = clamp(row + offset / stride, 0, count - 1) * hiddenUnits
          for (let unit = 0; unit < hiddenUnits; unit++) narrow[to + unit] += wide[from++]
        }
      }
      const active = outputs[at].values
      for (let unit = 0; unit < narrow.length; unit++) narrow[unit] *= Number(active[unit] > 0)
    }
  }
}

/**
 * The gradients of a contrastive loss: each step must tell its own state from the others in the batch, each of which
 * counts as often as it occurs. Minus the squared distance then learns the log likelihood, up to a term for the step.
 */
function contrast(
  features: Rows,
  means: Rows,
  targets: number[]
): { loss: number; ofFeatures: Rows; ofMeans: Rows } {
  const counts = occurrences(targets)
  const halfBiases = Float32Array.from({ length: means.count }, (_, state) => {
    let bias = Math.log(counts.get(state) ?? 1e-9)
    for (let at = state * featureCount; at < (state + 1) * featureCount; at++) bias -= means.values[at] ** 2
    return bias / 2
  })
  const errors = addProduct(repeatedRow(halfBiases, features.count), features, transposed(means))
  const errorSums = new Float32Array(means.count)
  let loss = 0
  targets.forEach((target, step) => {
    const row = errors.values.subarray(step * means.count, (step + 1) * means.count)
    if (target === unknown) return void row.fill(0)
    let [most, sum] = [-Infinity, 0]
    for (let state = 0; state < row.length; state++) if (row[state] > most) most = row[state]
    for (let state = 0; state < row.length; state++)
      sum += row[state] = row[state] < most - 6 ? 0 : Math.exp(2 * (row[state] - most))
    loss -= Math.log(row[target] / sum + 1e-6)
    row[target] -= sum
    for (let state = 0; state < row.length; state++) errorSums[state] += row[state] *= 2 / sum
  })
  const ofFeatures = addProduct(emptyRows(features.count, featureCount), errors, means)
  const ofMeans = addProduct(emptyRows(means.count, featureCount), errors, features, { transpose: true })
  for (let at = 0; at < means.values.length; at++)
    ofMeans.values[at] -= errorSums[Math.floor(at / featureCount)] * means.values[at]
  targets.forEach((target, step) => {
    for (let at = 0; at < featureCount && target !== unknown; at++) {
      const pull =
        2 *
        compactness *
        (features.values[step * featureCount + at] - means.values[target * featureCount + at])
      ofFeatures.values[step * featureCount + at] += pull
      ofMeans.values[target * featureCount + at] -= pull
    }
  })
  return { loss: loss / targets.length, ofFeatures, ofMeans }
}

/** The rows of the model's vectors that make up a state, by the kind of their keys. */
type StateRows = Record<'classes' | 'name' | 'language' | 'context', number[]>

function indexKeys(speakers: readonly TrainingSpeaker[]): {
  keys: Map<string, number>
  rowsOf: Map<TrainingClip, StateRows[]>
} {
  const clips = speakers.flatMap(({ language, clips }) =>
    clips.map((clip) => ({
      clip,
      states: clip.phones.flatMap((phone) =>
        Array.from({ length: statesPerPhone }, (_, state) => stateKeys(phone, state, language))
      )
    }))
  )
  const uses = occurrences(clips.flatMap(({ states }) => states.flatMap(allKeys)))
  const used = [pauseKey, ...[...uses.keys()].filter((key) => uses.get(key)! >= leastKeyUses)]
  const keys = new Map(used.map((key, row) => [key, row]))
  const rows = (names: string[]): number[] => names.flatMap((key) => keys.get(key) ?? [])
  const rowsOf = new Map(
    clips.map(({ clip, states }) => [
      clip,
      states.map(({ classes, name, language, context }) => ({
        classes: rows(classes),
        name: rows(name),
        language: rows(language),
        context: rows(context)
      }))
    ])
  )
  return { keys, rowsOf }
}

/** Ridge regression of each phone's log length on the keys of its middle state, and on its clip's own tempo. */
function fitDurations(
  clips: TrainingClip[],
  rowsOf: Map<TrainingClip, StateRows[]>,
  keyCount: number
): Float32Array {
  const errors: number[] = []
  const users = Array.from({ length: keyCount + clips.length }, (): number[] => [])
  clips.forEach((clip, index) => {
    const phones = [...clip.states]
      .filter((state) => state >= 0)
      .map((state) => Math.floor(state / statesPerPhone))
    for (const [phone, steps] of occurrences(phones)) {
      const { classes, name, context } = rowsOf.get(clip)![phone * statesPerPhone + 1]
      for (const row of [...classes, ...name, ...context, keyCount + index]) users[row].push(errors.length)
      errors.push(Math.log(steps))
    }
  })
  const effects = new Float32Array(users.length)
  const broadestFirst = [...users.keys()].sort((a, b) => users[b].length - users[a].length)
  const mean = sumOf(errors) / errors.length
  errors.forEach((_, at) => (errors[at] -= mean))
  for (let round = 0; round < duration.rounds; round++) {
    for (const row of broadestFirst) {
      const change =
        (sumBy(users[row], (at) => errors[at]) - duration.priorPhones * effects[row]) /
        (users[row].length + duration.priorPhones)
      effects[row] += change
      for (const at of users[row]) errors[at] -= change
    }
  }
  // Every phone has one of the two broadest classes, as its first key.
  const broadest = new Set(
    clips.flatMap((clip) =>
      rowsOf
        .get(clip)!
        .filter((_, row) => row % statesPerPhone === 1)
        .map(({ classes }) => classes[0])
    )
  )
  for (const row of broadest) effects[row] += mean
  return effects.slice(0, keyCount)
}

/** Each speaker counts alike. */
function commonestPhones(speakers: readonly TrainingSpeaker[]): string[] {
  const shares = new Map<string, number>()
  for (const { clips } of speakers) {
    const names = clips.flatMap(({ phones }) => phones.map(({ sound }) => sound.name))
    for (const name of names) shares.set(name, (shares.get(name) ?? 0) + 1 / names.length)
  }
  return [...shares.keys()].sort((a, b) => shares.get(b)! - shares.get(a)!).slice(0, inventorySize)
}

/** A stretch of a clip's speech, with some of the pause around it. */
function excerptOf({ states }: TrainingClip, random: Random): [start: number, end: number] {
  const margin = (): number => Math.floor(random() * batch.marginSteps * (random() < 0.2 ? 3 : 1))
  const first = Math.max(states.findIndex((state) => state !== pause) - margin(), 0)
  const last = Math.min(states.findLastIndex((state) => state !== pause) + 1 + margin(), states.length)
  const start = clamp(
    first + Math.round(random() * (last - first) - batch.longestSteps / 2),
    first,
    Math.max(last - batch.longestSteps, first)
  )
  return [start, Math.min(start + batch.longestSteps, last)]
}

/** Those with little speech are drawn more often than their share, since voices matter more than minutes. */
function speakerDrawer(speakers: readonly TrainingSpeaker[], random: Random): () => TrainingSpeaker {
  const weightOf = ({ clips }: TrainingSpeaker): number =>
    Math.sqrt(sumBy(clips, ({ phones }) => phones.length))
  const groups = [false, true].map((wanted) => speakers.filter(({ isSynthetic }) => isSynthetic === wanted))
  return () => {
    const group = groups[Number(random() < syntheticShare)]
    let rest = random() * sumBy(group, weightOf)
    return group.find((speaker) => (rest -= weightOf(speaker)) < 0) ?? group[0]
  }
}

/** The same speakers always give the same model. It starts from random numbers, or else `from` an earlier one. */
export function trainAcousticModel(
  speakers: readonly TrainingSpeaker[],
  updates: number,
  log: (line: string) => void,
  from?: AcousticModel
): AcousticModel {
  const random = seededRandom(updates)
  const { keys, rowsOf } = indexKeys(speakers)
  const network = new Learner(random)
  const vectors = new Parameters(
    Float32Array.from({ length: keys.size * featureCount }, () => (random() - 0.5) / 20),
    learning.vectors
  )
  from?.layers.forEach(({ weights, biases }, at) => {
    network.layers[at].weights.values.set(weights.values)
    network.layers[at].biases.set(biases)
  })
  for (const [key, row] of from?.keys ?? [])
    if (keys.has(key)) vectors.values.set(rowOf(from!.vectors, row), keys.get(key)! * featureCount)
  const drawSpeaker = speakerDrawer(speakers, random)

  const learnFrom = ({ clips }: TrainingSpeaker): number => {
    const candidates = [[keys.get(pauseKey)!]]
    const targets: number[] = []
    const passes = Array.from({ length: batch.clipsEach }, () => {
      const clip = clips[Math.floor(random() * clips.length)]
      const [start, end] = excerptOf(clip, random)
      const { logSpectra, sources } = augmented(rowsBetween(clip.spectra, start, end), random)
      const places = new Map([
        [pause, 0],
        [unknown, unknown]
      ])
      for (let step = 0; step < sources.length; step += stride) {
        const state = clip.states[start + sources[step]]
        if (!places.has(state)) {
          const rows = rowsOf.get(clip)![state]
          const kept = (['name', 'language', 'context'] as const).filter((kind) => random() >= dropout[kind])
          places.set(state, candidates.push(rows.classes.concat(...kept.map((kind) => rows[kind]))) - 1)
        }
        targets.push(places.get(state)!)
      }
      return network.forward(logSpectra)
    })
    const means = emptyRows(Math.ceil(candidates.length / 8) * 8, featureCount)
    candidates.forEach((rows, state) => {
      for (const row of rows)
        for (let at = 0; at < featureCount; at++)
          means.values[state * featureCount + at] += vectors.values[row * featureCount + at]
    })
    const { loss, ofFeatures, ofMeans } = contrast(
      joinRows(passes.map(({ features }) => features)),
      means,
      targets
    )
    candidates.forEach((rows, state) => {
      for (const row of rows)
        for (let at = 0; at < featureCount; at++)
          vectors.gradient[row * featureCount + at] += ofMeans.values[state * featureCount + at]
    })
    let first = 0
    for (const { features, learn } of passes) learn(rowsBetween(ofFeatures, first, (first += features.count)))
    return loss
  }

  const updatesPerLine = Math.ceil(updates / 5)
  let losses = 0
  for (let update = 1; update <= updates; update++) {
    for (let speaker = 0; speaker < batch.speakers; speaker++) losses += learnFrom(drawSpeaker())
    for (const part of [network, vectors]) part.update((update - 1) / updates)
    if (update % updatesPerLine > 0) continue
    log(`Update ${update} of ${updates}: loss ${(losses / updatesPerLine / batch.speakers).toFixed(3)}`)
    losses = 0
  }
  const real = speakers.filter(({ isSynthetic }) => !isSynthetic)
  return {
    layers: network.layers,
    keys,
    vectors: { count: keys.size, width: featureCount, values: vectors.values },
    logSteps: fitDurations(
      real.flatMap(({ clips }) => clips),
      rowsOf,
      keys.size
    ),
    languages: [...new Set(real.map(({ language }) => language))],
    inventory: commonestPhones(real).map(describeIpa)
  }
}
