/** The last seconds of the input, from which a take gets its pre-roll. Its memory never grows. */
export class RecentAudio {
  private readonly rings: Float32Array[]
  /** The number of frames heard so far. */
  endFrame = 0

  constructor(
    channels: number,
    private readonly capacityFrames: number
  ) {
    this.rings = Array.from({ length: channels }, () => new Float32Array(capacityFrames))
  }

  /** The oldest frame still held. */
  get startFrame(): number {
    return Math.max(0, this.endFrame - this.capacityFrames)
  }

  push(channels: Float32Array[]): void {
    const offset = this.endFrame % this.capacityFrames
    const room = this.capacityFrames - offset
    this.rings.forEach((ring, channel) => {
      ring.set(channels[channel].subarray(0, room), offset)
      ring.set(channels[channel].subarray(room))
    })
    this.endFrame += channels[0].length
  }

  /** A copy of the frames from `fromFrame` up to `toFrame`, which must still be held. */
  read(fromFrame: number, toFrame = this.endFrame): Float32Array[] {
    if (fromFrame < this.startFrame || toFrame > this.endFrame) throw new RangeError('Audio is not held')
    const offset = fromFrame % this.capacityFrames
    return this.rings.map((ring) => {
      const samples = new Float32Array(toFrame - fromFrame)
      const head = ring.subarray(offset, offset + samples.length)
      samples.set(head)
      samples.set(ring.subarray(0, samples.length - head.length), head.length)
      return samples
    })
  }
}
