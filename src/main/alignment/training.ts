import { sumOf } from '../../common/statistics'
import { featureCount } from './features'
import { type Fit, statesHeard } from './fitting'
import { averageByName, statesPerPhone } from './imitation'
import { applyMap, fitMap, whiteningMap } from './linear'
import { joinRows, rowOf, type Rows } from './rows'
import { adaptedMeans, offsetKeys, type SpeakerModel } from './speaker-model'
import { stepsPerSecond } from './spectra'

/** In steps of speech: how much evidence moves each part of the model half way from the synthetic voice. */
const stiffness = { map: 100, offset: 15, covariance: 2000 }
/** The variance of a feature about its state's mean that the search's costs are tuned for. */
const typicalVariance = 0.6
const backfittingRounds = 2

type Offsets = SpeakerModel['offsets']

function minus(left: Rows, right: Rows): Rows {
  return { ...left, values: left.values.map((value, at) => value - right.values[at]) }
}

/** The rows that share each key, the broadest keys first. */
function groupsOf(fits: readonly Fit[]): [string, number[]][] {
  const levels: Map<string, number[]>[] = []
  let row = 0
  for (const { pair } of fits) {
    for (let own = 0; own < pair.phones.means.count; own++, row++) {
      offsetKeys(pair.phones, own).forEach((key, level) => {
        const groups = (levels[level] ??= new Map())
        if (!groups.get(key)?.push(row)) groups.set(key, [row])
      })
    }
  }
  return levels.flatMap((groups) => [...groups])
}

/** Sets each offset to the shrunken mean of what the others leave unexplained, and keeps `errors` up to date. */
function refitOffsets(
  offsets: Offsets,
  groups: [string, number[]][],
  { values: errors }: Rows,
  steps: number[]
): void {
  for (const [key, rows] of groups) {
    const offset = offsets.get(key) ?? new Float32Array(featureCount)
    const weight = rows.reduce((sum, row) => sum + steps[row], stiffness.offset)
    const change = offset.map((value) => (-value * stiffness.offset) / weight)
    for (const row of rows) {
      for (let at = 0; at < featureCount; at++)
        change[at] += (errors[row * featureCount + at] * steps[row]) / weight
    }
    for (const row of rows)
      for (let at = 0; at < featureCount; at++) errors[row * featureCount + at] -= change[at]
    offsets.set(
      key,
      offset.map((value, at) => value + change[at])
    )
  }
}

/** One covariance for all states, relative to the typical variance. */
function covarianceOf(fits: readonly Fit[], means: Rows[]): Float64Array {
  const sums = new Float64Array(featureCount * featureCount)
  const error = new Float64Array(featureCount)
  let steps = stiffness.covariance
  fits.forEach(({ pair, path }, take) => {
    path.forEach((row, step) => {
      if (row < 0) return
      steps++
      for (let first = 0; first < featureCount; first++) {
        error[first] =
          pair.features.values[step * featureCount + first] - means[take].values[row * featureCount + first]
        for (let second = 0; second <= first; second++)
          sums[first * featureCount + second] += error[first] * error[second]
      }
    })
  })
  for (let at = 0; at < featureCount; at++)
    sums[at * featureCount + at] += stiffness.covariance * typicalVariance
  return sums.map((sum) => sum / steps / typicalVariance)
}

/** Learns from aligned takes, at least one, how the speaker differs from the synthetic phones. */
export function trainModel(fits: readonly Fit[], settings: Pick<SpeakerModel, 'usesVoice'>): SpeakerModel {
  const states = fits.map(({ pair, path }) => statesHeard(pair, path))
  const steps = states.flatMap((heard) => [...heard.steps])
  const synthetic = joinRows(fits.map(({ pair }) => pair.phones.means))
  const groups = groupsOf(fits)
  const offsets: Offsets = new Map()
  let withoutOffsets = joinRows(states.map(({ means }) => means))
  let map: Float32Array = new Float32Array()
  for (let round = 0; round < backfittingRounds; round++) {
    map = fitMap(synthetic, withoutOffsets, steps, stiffness.map)
    const mapped = applyMap(map, synthetic)
    const errors = minus(withoutOffsets, mapped)
    refitOffsets(offsets, groups, errors, steps)
    withoutOffsets = { ...mapped, values: mapped.values.map((value, at) => value + errors.values[at]) }
  }
  const means = fits.map(({ pair }) => adaptedMeans(pair.phones, { map, offsets }))
  const heard = averageByName({
    sounds: fits.flatMap(({ pair }) => pair.phones.sounds),
    means: joinRows(means)
  })
  const byPhone = {
    count: heard.sounds.length,
    width: statesPerPhone * featureCount,
    values: heard.means.values
  }
  return {
    ...settings,
    seconds: sumOf(steps) / stepsPerSecond,
    map,
    offsets,
    whitening: whiteningMap(covarianceOf(fits, means), featureCount),
    phones: new Map(heard.sounds.map(({ name }, at) => [name, rowOf(byPhone, at).slice()]))
  }
}
