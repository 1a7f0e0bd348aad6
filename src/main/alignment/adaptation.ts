import type { Phone } from '../../common/phones'
import type { Pair } from './forced-alignment'
import { type AffineMap, applyMap, fitMap } from './linear'
import { featureCount } from './network'
import { mannerOf, type PhoneInContext, placeOf, statesPerPhone } from './phone-keys'
import { emptyRows, joinRows, type Rows } from './rows'

/** In steps of speech: how much evidence moves each part half way from the acoustic model to the speaker. */
const priorSteps = { map: 3000, offset: 100 }
const backfittingRounds = 2

/** How one speaker's phones differ from the acoustic model's: a linear regression (MLLR), then MAP offsets. */
export interface Adaptation {
  map: AffineMap
  /** What remains after the map, by the keys of `offsetKeys`. */
  offsets: Map<string, Float32Array>
  /** Those that the speaker's texts had. */
  phones: Phone[]
}

/** The offsets that add up to a state's, from the broadest to the narrowest. Rare phones lean on the broad ones. */
function offsetKeys({ sound, context }: PhoneInContext, state: number): string[] {
  const manner = mannerOf(sound)
  const keys = [`class ${manner} ${state}`, `phone ${sound.name}`, `state ${sound.name} ${state}`]
  if (!context || state === 1) return keys
  const neighbour = state === 0 ? context.before : context.after
  return [
    ...keys,
    `beside ${manner} ${state} ${mannerOf(neighbour)}`,
    `near ${manner} ${state} ${placeOf(neighbour)}`
  ]
}

/** The means of these phones as the speaker would say them. */
export function adaptedMeans(usual: Rows, phones: readonly PhoneInContext[], adaptation?: Adaptation): Rows {
  if (!adaptation) return usual
  const means = applyMap(adaptation.map, usual)
  for (let row = 0; row < means.count; row++) {
    for (const key of offsetKeys(phones[Math.floor(row / statesPerPhone)], row % statesPerPhone)) {
      const offset = adaptation.offsets.get(key)
      if (offset)
        for (let at = 0; at < featureCount; at++) means.values[row * featureCount + at] += offset[at]
    }
  }
  return means
}

/** What one take has to teach. */
export interface StateStatistics {
  pair: Pair
  /** For each state, the mean of its features and the number of its steps. */
  means: Rows
  steps: Int32Array
  keys: string[][]
}

/** `path` has the state of each step, or a negative number for one that is to be left out. */
export function stateStatistics(pair: Pair, path: Int32Array): StateStatistics {
  const features = pair.recording.features.values
  const means = emptyRows(pair.means.count, featureCount)
  const steps = new Int32Array(means.count)
  for (const row of path) if (row >= 0) steps[row]++
  path.forEach((row, step) => {
    for (let at = 0; at < featureCount && row >= 0; at++)
      means.values[row * featureCount + at] += features[step * featureCount + at] / steps[row]
  })
  const keys = pair.transcript.phones.flatMap((phone) =>
    Array.from({ length: statesPerPhone }, (_, state) => offsetKeys(phone, state))
  )
  return { pair, means, steps, keys }
}

/** The rows that share each key, the broadest keys first. */
function groupsOf(keysOfRows: string[][], steps: number[]): [string, number[]][] {
  const levels: Map<string, number[]>[] = []
  keysOfRows.forEach((keys, row) => {
    if (steps[row] === 0) return
    keys.forEach((key, level) => {
      const groups = (levels[level] ??= new Map())
      if (!groups.get(key)?.push(row)) groups.set(key, [row])
    })
  })
  return levels.flatMap((groups) => [...groups])
}

/** Sets each offset to the shrunken mean of what the others leave unexplained, and keeps `errors` up to date. */
function refitOffsets(
  offsets: Adaptation['offsets'],
  groups: [string, number[]][],
  errors: Float32Array,
  steps: number[]
): void {
  for (const [key, rows] of groups) {
    const offset = offsets.get(key) ?? new Float32Array(featureCount)
    const weight = rows.reduce((sum, row) => sum + steps[row], priorSteps.offset)
    const change = offset.map((value) => (-value * priorSteps.offset) / weight)
    for (const row of rows)
      for (let at = 0; at < featureCount; at++)
        change[at] += (errors[row * featureCount + at] * steps[row]) / weight
    for (const row of rows)
      for (let at = 0; at < featureCount; at++) errors[row * featureCount + at] -= change[at]
    offsets.set(
      key,
      offset.map((value, at) => value + change[at])
    )
  }
}

/** From one take or more. */
export function adapt(takes: readonly StateStatistics[]): Adaptation {
  const steps = takes.flatMap((take) => [...take.steps])
  const usual = joinRows(takes.map(({ pair }) => pair.means))
  const groups = groupsOf(
    takes.flatMap(({ keys }) => keys),
    steps
  )
  const offsets: Adaptation['offsets'] = new Map()
  const withoutOffsets = joinRows(takes.map(({ means }) => means))
  let map: AffineMap = new Float32Array()
  for (let round = 0; round < backfittingRounds; round++) {
    map = fitMap(usual, withoutOffsets, steps, priorSteps.map)
    const mapped = applyMap(map, usual).values
    const errors = withoutOffsets.values
    for (let at = 0; at < errors.length; at++) errors[at] -= mapped[at]
    refitOffsets(offsets, groups, errors, steps)
    for (let at = 0; at < errors.length; at++) errors[at] += mapped[at]
  }
  const sounds = takes.flatMap(({ pair }) => pair.transcript.phones.map(({ sound }) => sound))
  return { map, offsets, phones: [...new Map(sounds.map((sound) => [sound.name, sound])).values()] }
}
