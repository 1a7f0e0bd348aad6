import type { LengthLimits, MaryWeights } from '../../../common/contracts/selection'
import { sumOf } from '../../../common/statistics'
import type { MaryPick } from '../engine/marytts'
import { lengthOf, type Pool, prosodyBits, unitsOf } from '../engine/pool'
import { noLimits } from './settings'

/** Counts over every reliable sentence, of whatever length. */
export interface CorpusCounts {
  sentences: number
  shortest: number
  longest: number
  /** By unit. */
  occurrences: number[]
}

export function emptyCounts(): CorpusCounts {
  return { sentences: 0, shortest: Infinity, longest: 0, occurrences: [] }
}

export function countSentence(counts: CorpusCounts, units: ArrayLike<number>): void {
  const { occurrences } = counts
  counts.sentences++
  counts.shortest = Math.min(counts.shortest, units.length)
  counts.longest = Math.max(counts.longest, units.length)
  for (let at = 0; at < units.length; at++) {
    while (occurrences.length <= units[at]) occurrences.push(0)
    occurrences[units[at]]++
  }
}

export interface MaryRun {
  pool: Pool
  /** By code. */
  phoneNames: readonly string[]
  /** The values of `phone` in the feature definition, `0` and the pause included. */
  definedPhones: readonly string[]
  counts: CorpusCounts
  weights: MaryWeights
  limits: LengthLimits
  kept: readonly number[]
  picks: readonly MaryPick[]
}

const prosodyValues = 7
const fixed = (value: number): string => (Number.isFinite(value) ? value : 0).toFixed(5)

/** A number as Java prints a double. */
export function javaDouble(value: number): string {
  const isPlain = value === 0 || (value >= 1e-3 && value < 1e7)
  const [digits, exponent] = (isPlain ? String(value) : value.toExponential()).split('e')
  return (digits.includes('.') ? digits : `${digits}.0`) + (isPlain ? '' : `E${Number(exponent)}`)
}

/** Distinct keys, as shares of all that the feature definition allows. */
class Tally {
  readonly phones = new Set<string>()
  readonly diphones = new Set<number>()
  private readonly units = new Set<number>()
  readonly possiblePhones: string[]
  readonly possibleDiphones: number

  constructor(private readonly run: MaryRun) {
    const ignored = new Set(['0', '_', ...run.weights.missingPhones])
    this.possiblePhones = run.definedPhones.filter((phone) => !ignored.has(phone))
    this.possibleDiphones = this.possiblePhones.length * (this.possiblePhones.length + 1)
  }

  add(units: Iterable<number>): this {
    for (const unit of units) {
      this.units.add(unit)
      this.diphones.add(unit >> prosodyBits)
      this.phones.add(this.run.phoneNames[this.run.pool.firstPhones[unit >> prosodyBits]])
    }
    return this
  }

  shares(): { phones: string; diphones: string; overall: string } {
    const { possiblePhones, possibleDiphones } = this
    return {
      phones: fixed(possiblePhones.filter((phone) => this.phones.has(phone)).length / possiblePhones.length),
      diphones: fixed(this.diphones.size / possibleDiphones),
      overall: fixed(this.units.size / (possibleDiphones * prosodyValues))
    }
  }
}

function corpusTally(run: MaryRun): Tally {
  return new Tally(run).add(run.counts.occurrences.flatMap((count, unit) => (count > 0 ? unit : [])))
}

export function coverOf({ kept, picks }: MaryRun): number[] {
  return [...kept, ...picks.map(({ sentence }) => sentence)]
}

/** MaryTTS's two logs list the divisor and the lengths in opposite orders. */
function settingLines({ weights, limits }: MaryRun, divisorFirst: boolean): string[] {
  const hasLimits = limits.minPhones > noLimits.minPhones || limits.maxPhones < noLimits.maxPhones
  const lengths = hasLimits
    ? [`maxSentenceLength ${limits.maxPhones}`, `minSentenceLength ${limits.minPhones}`]
    : []
  const divisor = `divideWantedWeightBy ${javaDouble(weights.wantedWeightDecrease)}`
  return [
    'simpleDiphones true',
    `frequency ${weights.frequency}`,
    `considerSentenceLength ${hasLimits}`,
    ...['phone', 'diphone', 'prosody'].map(
      (level, at) => `${level}LevelWeight ${javaDouble(weights.wantedWeight[at])}`
    ),
    ...(divisorFirst ? [divisor, ...lengths] : [...lengths, divisor])
  ]
}

const settingsHeading = ['', 'Settings of Coverage Definition:']

export function pickLines(run: MaryRun, idOf: (sentence: number) => number | string): string[] {
  const picks = run.picks.map(
    ({ sentence, score }, at) =>
      `Sentence ${run.kept.length + at + 1} (${idOf(sentence)}), score: ${javaDouble(score)}`
  )
  return [...settingsHeading, ...settingLines(run, true), ...picks]
}

function resultLines(run: MaryRun): string[] {
  const cover = coverOf(run)
  const lengths = cover.map((sentence) => lengthOf(run.pool, sentence)).sort((a, b) => a - b)
  const reached = cover
    .reduce((tally, sentence) => tally.add(unitsOf(run.pool, sentence)), new Tally(run))
    .shares()
  const possible = corpusTally(run).shares()
  const line = (key: keyof typeof reached): string => `${key}: ${reached[key]} (${possible[key]})`
  return [
    `Num sent in cover : ${cover.length}`,
    `Avg sent length : ${fixed(sumOf(lengths) / cover.length)}`,
    `Max sent length : ${lengths.at(-1) ?? 0}`,
    `Min sent length : ${lengths[0] ?? 0}`,
    line('phones'),
    'Simple Coverage:',
    ...(['phones', 'diphones', 'overall'] as const).map(line)
  ]
}

export function distributionLines(run: MaryRun): string[] {
  return [...settingsHeading, ...settingLines(run, false), '', 'Results:', ...resultLines(run)]
}

export function overallLines(run: MaryRun): string[] {
  return [...settingLines(run, false), '', ...resultLines(run)]
}

export function developmentLines(run: MaryRun): string[] {
  const tally = new Tally(run)
  const rows = coverOf(run).map((sentence, at) => {
    const { overall, diphones, phones } = tally.add(unitsOf(run.pool, sentence)).shares()
    return [at, overall, diphones, phones].join('\t')
  })
  return ['\toverall coverage\tdiphone coverage\tphone coverage', ...rows]
}

export function corpusLines(run: MaryRun): string[] {
  const { counts } = run
  const tally = corpusTally(run)
  const total = sumOf(counts.occurrences)
  const missing = tally.possiblePhones.filter((phone) => !tally.phones.has(phone))
  return [
    ...['*'.repeat(21), '* Unit distribution *', '*'.repeat(21), '', ''],
    `Number of sentences : ${counts.sentences}`,
    `Average sentence length : ${javaDouble(total / counts.sentences)}`,
    `Maximum sentence length : ${counts.longest}`,
    `Minimum sentence length : ${counts.shortest}`,
    ...[
      '',
      'Simple Coverage:',
      ...Object.entries(tally.shares()).map(([key, share]) => `${key}: ${share}`),
      '',
      ''
    ],
    `Number of diphones seen      : ${total}`,
    `Number of different diphones : ${tally.diphones.size} out of a theoretical ${tally.possibleDiphones}`,
    '',
    ...(missing.length > 0 ? ['The following phones are missing: ', missing.join(' ')] : []),
    ...['', '', 'Diphones and their frequencies :', '', 'Simple diphones:', ''],
    ...diphoneCounts(run).map(([name, count]) => `${name} : ${count}, ${fixed((count * 100) / total)}`)
  ]
}

/** Every pair of defined phones, the most frequent first. */
function diphoneCounts({ pool, phoneNames, definedPhones, counts }: MaryRun): [string, number][] {
  const byName = new Map(
    definedPhones.flatMap((first) => definedPhones.map((next) => [`${first}_${next}`, 0]))
  )
  counts.occurrences.forEach((count, unit) => {
    const diphone = unit >> prosodyBits
    const name = `${phoneNames[pool.firstPhones[diphone]]}_${phoneNames[pool.nextPhones[diphone]]}`
    byName.set(name, (byName.get(name) ?? 0) + count)
  })
  return [...byName].sort((a, b) => b[1] - a[1])
}
