/**
 * Sentences as the engines read them. Each phone is one unit, `diphone << 3 | prosody`, where diphones are
 * numbered as they are met. A million sentences fit in one flat array.
 */
export interface Pool {
  size: number
  /** Sentence `s` is `units[starts[s]]` up to `units[starts[s + 1]]`. */
  starts: Uint32Array
  units: Uint16Array | Uint32Array
  /** By diphone: the codes of its two phones. */
  firstPhones: readonly number[]
  nextPhones: readonly number[]
  /** One more than the highest phone code. */
  phoneCount: number
}

export const prosodyBits = 3
export const prosodySlots = 1 << prosodyBits

export function lengthOf(pool: Pool, sentence: number): number {
  return pool.starts[sentence + 1] - pool.starts[sentence]
}

export function unitsOf(pool: Pool, sentence: number): Pool['units'] {
  return pool.units.subarray(pool.starts[sentence], pool.starts[sentence + 1])
}

export function phonesIn(pool: Pool, sentences: Iterable<number>): number {
  let phones = 0
  for (const sentence of sentences) phones += lengthOf(pool, sentence)
  return phones
}

export class PoolBuilder {
  private units: Uint16Array | Uint32Array
  private filled = 0
  private readonly starts = [0]
  private readonly firstPhones: number[] = []
  private readonly nextPhones: number[] = []
  /** A square table from a pair of phones to its diphone plus one. */
  private diphones = new Int32Array(0)
  private side = 0
  private phoneCount = 0

  /** Room that is never written takes no memory, so a generous `capacity` in phones only saves copying. */
  constructor(capacity = 0) {
    this.units = new Uint16Array(Math.max(capacity, 1 << 12))
  }

  unitOf(phone: number, next: number, prosody: number): number {
    if (phone >= this.side || next >= this.side) this.widenTable(Math.max(phone, next))
    const diphone = (this.diphones[phone * this.side + next] || this.addDiphone(phone, next)) - 1
    return (diphone << prosodyBits) | prosody
  }

  push(unit: number): void {
    if (this.filled === this.units.length) this.moveUnits(Math.ceil(this.filled * 1.5))
    this.units[this.filled++] = unit
  }

  /** Ends the sentence that was being pushed, and returns its number. */
  endSentence(): number {
    return this.starts.push(this.filled) - 2
  }

  finish(): Pool {
    const { firstPhones, nextPhones, phoneCount } = this
    const starts = Uint32Array.from(this.starts)
    const units = this.units.subarray(0, this.filled)
    return { size: starts.length - 1, starts, units, firstPhones, nextPhones, phoneCount }
  }

  private addDiphone(phone: number, next: number): number {
    const count = this.firstPhones.push(phone)
    this.nextPhones.push(next)
    this.phoneCount = Math.max(this.phoneCount, phone + 1, next + 1)
    if (this.needsWideUnits() && this.units instanceof Uint16Array) this.moveUnits(this.units.length)
    this.diphones[phone * this.side + next] = count
    return count
  }

  private needsWideUnits(): boolean {
    return this.firstPhones.length * prosodySlots > 1 << 16
  }

  private moveUnits(capacity: number): void {
    const units = this.needsWideUnits() ? new Uint32Array(capacity) : new Uint16Array(capacity)
    units.set(this.units.subarray(0, this.filled))
    this.units = units
  }

  private widenTable(phone: number): void {
    this.side = 2 ** Math.ceil(Math.log2(phone + 64))
    this.diphones = new Int32Array(this.side ** 2)
    this.firstPhones.forEach((first, diphone) => {
      this.diphones[first * this.side + this.nextPhones[diphone]] = diphone + 1
    })
  }
}
