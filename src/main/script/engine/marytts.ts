import type { MaryWeights } from '../../../common/contracts/selection'
import type { Job } from '../../runtime/job'
import { LazyQueue } from './lazy-queue'
import { lengthOf, type Pool, prosodyBits, prosodySlots, unitsOf } from './pool'

/** Selection ends at either size, or once the goal is met. */
export interface MaryStop {
  sentences: number
  phones: number
  goal?: 'diphones' | 'prosody'
}

export interface MaryTask {
  pool: Pool
  /** The sentences that may be picked, in rising order. */
  candidates: Int32Array
  /** Sentences that count as covered already. They use none of the size. */
  kept: readonly number[]
  /** By unit: how often it occurs in the whole corpus, in sentences of any length. */
  occurrences: ArrayLike<number>
  weights: MaryWeights
  stop: MaryStop
  /** Phone codes in the order of the feature definition. Sums in that order round as MaryTTS's do. */
  phoneOrder: readonly number[]
}

export interface MaryPick {
  sentence: number
  score: number
}

const frequencyWeights: Record<MaryWeights['frequency'], (share: number) => number> = {
  inverse: (share) => (share > 0 ? 1 / share : 0),
  '1minus': (share) => 1 - share,
  normal: (share) => share,
  none: () => 1
}

/** What one occurrence of each key adds to a sentence's usefulness. */
class Terms {
  readonly values: Float64Array
  private readonly byFrequency: Float64Array
  private readonly wanted: Float64Array

  constructor(
    shares: Float64Array,
    wantedWeight: number,
    private readonly weights: MaryWeights
  ) {
    this.byFrequency = shares.map(frequencyWeights[weights.frequency])
    this.wanted = shares.map(() => wantedWeight)
    this.values = this.byFrequency.map((weight) => weight * wantedWeight)
  }

  decrease(key: number): void {
    this.wanted[key] /= this.weights.wantedWeightDecrease
    this.values[key] = this.byFrequency[key] * this.wanted[key]
  }
}

/** MaryTTS's measure of a sentence, as it stands after the sentences covered so far. */
export class Usefulness {
  private readonly firstPhones: Int32Array
  private readonly phones: Terms
  private readonly diphones: Terms
  private readonly units: Terms

  constructor(private readonly task: MaryTask) {
    const { pool, occurrences, weights, phoneOrder } = task
    this.firstPhones = Int32Array.from(pool.firstPhones)
    const counts = new Float64Array(pool.firstPhones.length * prosodySlots).map(
      (_, unit) => occurrences[unit] ?? 0
    )
    const total = counts.reduce((sum, count) => sum + count, 0)
    const unitShares = counts.map((count) => count / total)
    const diphoneShares = new Float64Array(pool.firstPhones.length)
    unitShares.forEach((share, unit) => (diphoneShares[unit >> prosodyBits] += share))
    const rankOf = new Map(phoneOrder.map((phone, rank) => [phone, rank]))
    const rankOfNext = (diphone: number): number => rankOf.get(pool.nextPhones[diphone]) ?? phoneOrder.length
    const phoneShares = new Float64Array(pool.phoneCount)
    for (const diphone of [...diphoneShares.keys()].sort((a, b) => rankOfNext(a) - rankOfNext(b))) {
      phoneShares[pool.firstPhones[diphone]] += diphoneShares[diphone]
    }
    this.phones = new Terms(phoneShares, weights.wantedWeight[0], weights)
    this.diphones = new Terms(diphoneShares, weights.wantedWeight[1], weights)
    this.units = new Terms(unitShares, weights.wantedWeight[2], weights)
  }

  of(sentence: number): number {
    const { starts, units } = this.task.pool
    const { firstPhones } = this
    const [ofPhone, ofDiphone, ofUnit] = [this.phones.values, this.diphones.values, this.units.values]
    const end = starts[sentence + 1]
    let sum = 0
    for (let at = starts[sentence]; at < end; at++) {
      const unit = units[at]
      const diphone = unit >> prosodyBits
      sum += ofPhone[firstPhones[diphone]] + ofDiphone[diphone] + ofUnit[unit]
    }
    return sum / (end - starts[sentence])
  }

  cover(sentence: number): void {
    for (const unit of unitsOf(this.task.pool, sentence)) {
      this.phones.decrease(this.firstPhones[unit >> prosodyBits])
      this.diphones.decrease(unit >> prosodyBits)
      this.units.decrease(unit)
    }
  }
}

/** The keys of the goal that candidates hold. MaryTTS also waits for keys that it can never pick. */
function goalKeys({ pool, candidates, stop }: MaryTask): { shift: number; open: Set<number> } | undefined {
  if (!stop.goal) return undefined
  const shift = stop.goal === 'prosody' ? 0 : prosodyBits
  const isHeld = new Uint8Array(pool.firstPhones.length * prosodySlots)
  const { starts, units } = pool
  for (const sentence of candidates) {
    for (let at = starts[sentence]; at < starts[sentence + 1]; at++) isHeld[units[at] >> shift] = 1
  }
  return { shift, open: new Set([...isHeld.keys()].filter((key) => isHeld[key])) }
}

/** The picks of MaryTTS's DatabaseSelector, without scoring every sentence again in every round. */
export function selectAsMary(task: MaryTask, job: Job): MaryPick[] {
  const { pool, stop } = task
  const usefulness = new Usefulness(task)
  const goal = goalKeys(task)
  const cover = (sentence: number): void => {
    usefulness.cover(sentence)
    if (goal) for (const unit of unitsOf(pool, sentence)) goal.open.delete(unit >> goal.shift)
  }
  task.kept.forEach(cover)
  const queue = new LazyQueue(task.candidates, (sentence) => usefulness.of(sentence))
  const picks: MaryPick[] = []
  const total = stop.sentences < Infinity ? stop.sentences : undefined
  for (let phones = 0; picks.length < stop.sentences && goal?.open.size !== 0;) {
    job.throwIfCancelled()
    job.progress({ done: picks.length, total, detail: 'Picking sentences' })
    const next = queue.take()
    if (!next) break
    phones += lengthOf(pool, next.item)
    if (phones > stop.phones) break
    cover(next.item)
    picks.push({ sentence: next.item, score: next.score })
  }
  return picks
}
