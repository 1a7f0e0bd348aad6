import type { Gap } from '../../common/contracts/booth'

/** What the browser knows of a block's arrival. */
export interface Arrival {
  /** How far the device's clock jumped before the block. Under load it also jumps where nothing was lost. */
  skippedFrames?: number
  /** The frames that the device has made, and those that reached the track. Chromium counts them from version 120. */
  counts?: { totalFrames: number; deliveredFrames: number }
}

/** Where nothing counts the frames, a jump of the clock this long is believed. Load alone makes 10 to 20 ms. */
const sureSkipSeconds = 0.1
/** After this many blocks that were each read as they came, nothing waits in the queue. */
const caughtUpBlocks = 10
/** The counts and the queue are not updated at the same moment, so they can differ by one block. */
const fewestUnreadBlocks = 2
const mostSkips = 1000
const contextFrames = 128
/** How many times sharper than anything around it the bend at a join must be. */
const sharpness = 3
/** A smaller step than this, −54 dBFS, cannot be heard. */
const leastBend = 0.002

function bendAt(samples: Float32Array, frame: number): number {
  return Math.abs(samples[frame] - 2 * samples[frame - 1] + samples[frame - 2])
}

/** Whether the waveform breaks between two blocks, as it does where audio between them was lost. */
function isSplice(before: Float32Array, after: Float32Array): boolean {
  const tail = before.subarray(-contextFrames)
  const join = tail.length
  if (join < 8 || after.length < 8) return false
  const samples = Float32Array.from([...tail, ...after.subarray(0, contextFrames)])
  let elsewhere = 0
  for (let frame = 2; frame < samples.length; frame++) {
    if (frame !== join && frame !== join + 1) elsewhere = Math.max(elsewhere, bendAt(samples, frame))
  }
  return (
    Math.max(bendAt(samples, join), bendAt(samples, join + 1)) > Math.max(leastBend, elsewhere * sharpness)
  )
}

/**
 * Finds the places at which audio was lost. The counts of frames prove a loss, in the device or in the queue from
 * it, and the jumps of the clock tell where it was. Without counts, a jump needs a break in the waveform too.
 */
export class LossDetector {
  private readonly lostFrames = new Map<number, number>()
  private readFrames = 0
  private previous?: Float32Array
  private counts?: Arrival['counts']
  /** The jumps of the clock since the queue was last seen empty. */
  private skips: Gap[] = []
  /** Losses that the device has counted, each of which lies before the frame given, in blocks that may still be queued. */
  private counted: Gap[] = []
  /** The frames that were delivered and will never be read: from before the reading began, or dropped by a full queue. */
  private unreadFrames = 0
  private hasCaughtUp = false
  private promptBlocks = 0

  constructor(private readonly rateHz: number) {}

  /** How much audio has been captured and not yet read, where that is counted. */
  get queuedFrames(): number {
    return this.counts ? Math.max(0, this.counts.deliveredFrames - this.unreadFrames - this.readFrames) : 0
  }

  /** The gaps within a span, in order, at frames counted from its start. */
  between(fromFrame: number, toFrame: number): Gap[] {
    return [...this.lostFrames]
      .filter(([frame]) => frame > fromFrame && frame < toFrame)
      .map(([frame, lostFrames]) => ({ frame: frame - fromFrame, lostFrames }))
      .sort((first, second) => first.frame - second.frame)
  }

  push(samples: Float32Array, { skippedFrames = 0, counts }: Arrival): void {
    const frame = this.readFrames
    if (skippedFrames > 0) {
      const isSure = !counts && skippedFrames >= sureSkipSeconds * this.rateHz
      if (isSure || (this.previous && isSplice(this.previous, samples)))
        this.lostFrames.set(frame, skippedFrames)
      this.skips = [...this.skips.slice(-mostSkips), { frame, lostFrames: skippedFrames }]
    }
    this.previous = samples
    this.readFrames += samples.length
    if (counts) this.count(counts, frame, samples.length)
  }

  private count(counts: NonNullable<Arrival['counts']>, frame: number, blockFrames: number): void {
    const before = this.counts
    this.counts = counts
    const unreadFrames = counts.deliveredFrames - this.readFrames
    if (!before) return void (this.unreadFrames = unreadFrames)
    const deliveredFrames = counts.deliveredFrames - before.deliveredFrames
    const lostFrames = counts.totalFrames - before.totalFrames - deliveredFrames
    if (lostFrames > 0) this.counted.push({ frame: counts.deliveredFrames - this.unreadFrames, lostFrames })
    while (this.counted.length > 0 && this.counted[0].frame <= this.readFrames)
      this.place(this.counted.shift()!.lostFrames, frame)

    this.promptBlocks = deliveredFrames === blockFrames ? this.promptBlocks + 1 : 0
    if (this.promptBlocks < caughtUpBlocks) return
    const droppedFrames = unreadFrames - this.unreadFrames
    if (this.hasCaughtUp && droppedFrames >= fewestUnreadBlocks * blockFrames && this.skips.length > 0)
      this.place(droppedFrames, frame)
    this.unreadFrames = unreadFrames
    this.hasCaughtUp = true
    if (this.counted.length === 0) this.skips = []
  }

  /** Puts a loss at the jump of the clock that is most like it, or with no jump at `frame`. */
  private place(lostFrames: number, frame: number): void {
    const distance = (skip: Gap): number => Math.abs(skip.lostFrames - lostFrames)
    const [skip] = [...this.skips].reverse().sort((first, second) => distance(first) - distance(second))
    this.skips = this.skips.filter((other) => other !== skip)
    this.lostFrames.set(skip?.frame ?? frame, lostFrames)
  }
}
