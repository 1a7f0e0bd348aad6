import type { Features } from '../corpus/features'
import { PoolBuilder, prosodyBits, prosodySlots } from './engine/pool'
import { diphoneKey, prosodyKey, unitAt } from './keys'
import type { Survey } from './survey-store'

/** Counts the sentences that hold each key. */
class Tally {
  private readonly counts: number[] = []
  private readonly lastSeenIn: number[] = []

  add(key: number, sentence: number): void {
    while (this.counts.length <= key) {
      this.counts.push(0)
      this.lastSeenIn.push(-1)
    }
    if (this.lastSeenIn[key] === sentence) return
    this.lastSeenIn[key] = sentence
    this.counts[key]++
  }

  toMap(keyOf: (index: number) => number): Map<number, number> {
    return new Map(this.counts.flatMap((count, index) => (count > 0 ? [[keyOf(index), count] as const] : [])))
  }
}

/** How many sentences hold each diphone, and each diphone with its prosody. */
export class HolderCounter {
  sentences = 0
  /** Only its numbering of diphones is used. */
  private readonly numbering = new PoolBuilder()
  private readonly diphones = new Tally()
  private readonly units = new Tally()

  add(features: Features): void {
    for (let at = 0; at < features.length; at++) {
      const unit = unitAt(this.numbering, features, at)
      this.units.add(unit, this.sentences)
      this.diphones.add(unit >> prosodyBits, this.sentences)
    }
    this.sentences++
  }

  finish(): Pick<Survey, 'diphones' | 'prosody'> {
    const { firstPhones, nextPhones } = this.numbering.finish()
    const keyOf = (diphone: number): number => diphoneKey(firstPhones[diphone], nextPhones[diphone])
    return {
      diphones: this.diphones.toMap(keyOf),
      prosody: this.units.toMap((unit) => prosodyKey(keyOf(unit >> prosodyBits), unit % prosodySlots))
    }
  }
}
