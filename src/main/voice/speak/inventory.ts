import { PAUSE } from '../../../common/phones'
import type { UnitFeatures } from '../../marytts/units/feature-file'
import { isEdgeUnit, type Unit } from '../../marytts/units/unit-file'

/** Which phones and diphones a voice has, and where. */
export class Inventory {
  private readonly byPhone = new Map<string, number[]>()
  /** The first unit of each occurrence. */
  private readonly byDiphone = new Map<string, number[]>()
  /** For the phones of each take, how many of them came before each of its pauses. */
  private readonly phrasings = new Map<string, Set<number>>()

  constructor(units: Unit[], { definition, vectors }: UnitFeatures) {
    const feature = definition.indexOf('phone')
    const phoneOf = (unit: number): string => definition.valueAt(feature, vectors[unit][feature])
    const add = (lists: Map<string, number[]>, key: string, unit: number): void => {
      if (!lists.get(key)?.push(unit)) lists.set(key, [unit])
    }
    let spoken: string[] = []
    let pauses = new Set<number>()
    units.forEach((unit, index) => {
      if (isEdgeUnit(unit)) {
        if (spoken.length > 0) this.phrasings.set(spoken.join(' '), pauses)
        spoken = []
        pauses = new Set()
        return
      }
      const phone = phoneOf(index)
      if (phone === PAUSE) pauses.add(spoken.length)
      else spoken.push(phone)
      add(this.byPhone, phone, index)
      if (!isEdgeUnit(units[index + 1])) add(this.byDiphone, `${phone} ${phoneOf(index + 1)}`, index)
    })
  }

  get diphoneCount(): number {
    return this.byDiphone.size
  }

  /** Without the pause. */
  phones(): string[] {
    return [...this.byPhone.keys()].filter((phone) => phone !== PAUSE)
  }

  has(phone: string): boolean {
    return this.byPhone.has(phone)
  }

  unitsOf(phone: string): readonly number[] {
    return this.byPhone.get(phone) ?? []
  }

  /** The units of `phone` that `next` follows. */
  unitsBefore(phone: string, next: string): readonly number[] {
    return this.byDiphone.get(`${phone} ${next}`) ?? []
  }

  /** If a take has just these phones: after how many of them the speaker paused. */
  phrasingOf(phones: string[]): ReadonlySet<number> | undefined {
    return this.phrasings.get(phones.join(' '))
  }
}
