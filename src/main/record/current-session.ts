import type { SpeakerId } from '../../common/contracts/ids'

/** A longer break than this starts a new recording session. */
const breakMs = 30 * 60_000

/** The recording session under way: one speaker at one device, with no long break. */
export class CurrentSession {
  private last?: { speaker: SpeakerId; device: string; startedAt: number; takenAt: number }

  /** Counts a take in, and gives the time at which its session began. */
  join(speaker: SpeakerId, device: string, takenAt: number): number {
    const { last } = this
    const goesOn = last?.speaker === speaker && last.device === device && takenAt - last.takenAt < breakMs
    this.last = { speaker, device, startedAt: goesOn ? last.startedAt : takenAt, takenAt }
    return this.last.startedAt
  }

  /** The next take starts a new one. */
  end(): void {
    this.last = undefined
  }
}
