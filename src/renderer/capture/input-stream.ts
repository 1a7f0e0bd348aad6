import type { ChannelChoice } from '../../common/contracts/booth'
import { DepthGauge } from '../../common/sample-depth'
import { BandLevels, peakOf, powerOf } from './levels'
import { measureNoiseFloor, type NoiseFloor } from './noise-floor'
import { findSpeech, type Speech } from './speech'
import { isSplice } from './lost-audio'

export interface InputFormat {
  rateHz: number
  channels: number
}

/** A piece of the input, as the device delivered it. */
export interface Block {
  channels: Float32Array[]
  /** The device's clock skipped before this block. That suggests lost audio, but does not prove it. */
  afterGap?: boolean
}

const heldSeconds = 30
/** The noise floor is measured again after this many steps. */
const noiseFloorSteps = 10
/** How much a block counts in a channel's running power, by which the louder channel is known. */
const channelSmoothing = 0.001
/** A live converter's noise passes this, one and a half 16-bit steps, many times a second. */
const deadPeak = 1.5 / 32768

export type BlockListener = (samples: Float32Array) => void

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

/**
 * Everything known about an open input: its last seconds, the room and the voice. Its clock is the count of
 * frames heard, so that a busy or hidden window changes no timing.
 */
export class InputStream {
  readonly audio: RecentAudio
  readonly levels: BandLevels
  readonly depth = new DepthGauge()
  channel: ChannelChoice = 'auto'
  /** The speaker's level in the last take. */
  voiceDbfs = -Infinity
  /** No take may reach back before this frame, where a beep, a playback or the last take's speech ended. */
  guardFrame = 0
  lastLiveFrame = 0
  lastSpliceFrame = -1
  isClosed = false
  private readonly listeners = new Set<BlockListener>()
  private readonly loudness: number[]
  private previous?: Float32Array
  private measured?: { step: number; room: NoiseFloor }

  constructor(readonly format: InputFormat) {
    this.audio = new RecentAudio(format.channels, heldSeconds * format.rateHz)
    this.levels = new BandLevels(format.rateHz)
    this.loudness = new Array<number>(format.channels).fill(0)
  }

  get nowFrame(): number {
    return this.audio.endFrame
  }

  /** The earliest frame at which a take may start. */
  get earliestFrame(): number {
    return Math.min(this.nowFrame, Math.max(this.guardFrame, this.audio.startFrame))
  }

  get noiseFloor(): NoiseFloor {
    const step = this.levels.endStep
    if (!this.measured || step - this.measured.step >= noiseFloorSteps)
      this.measured = { step, room: measureNoiseFloor(this.levels) }
    return this.measured.room
  }

  frames(seconds: number): number {
    return Math.round(seconds * this.format.rateHz)
  }

  push({ channels, afterGap }: Block): void {
    channels.forEach((samples, channel) => {
      this.depth.push(samples)
      this.loudness[channel] += (powerOf(samples) - this.loudness[channel]) * channelSmoothing
    })
    const samples = this.monitored(channels)
    if (afterGap && this.previous && isSplice(this.previous, samples)) this.lastSpliceFrame = this.nowFrame
    this.previous = samples
    this.audio.push(channels)
    this.levels.push(samples)
    if (peakOf(samples) > deadPeak) this.lastLiveFrame = this.nowFrame
    for (const listener of [...this.listeners]) listener(samples)
  }

  /** The one channel that meters and speech detection follow: the chosen one, or else the louder. */
  monitored(channels: Float32Array[]): Float32Array {
    if (channels.length === 1 || this.channel === 'left') return channels[0]
    return this.channel === 'right' || this.loudness[1] > this.loudness[0] ? channels[1] : channels[0]
  }

  speechBetween(fromFrame: number, toFrame = this.nowFrame): Speech {
    const span = { startStep: this.levels.stepAt(fromFrame), endStep: this.levels.stepAt(toFrame) }
    return findSpeech(this.levels, this.noiseFloor, span, this.voiceDbfs)
  }

  /** Calls the listener after each block, and with no samples when the input closes. */
  listen(listener: BlockListener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Waits for a frame. Gives false if the input closes or the signal aborts first. */
  waitForFrame(frame: number, signal?: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const check = (): void => {
        const arrived = this.nowFrame >= frame
        if (!arrived && !this.isClosed && !signal?.aborted) return
        stopListening()
        signal?.removeEventListener('abort', check)
        resolve(arrived && !signal?.aborted)
      }
      const stopListening = this.listen(check)
      signal?.addEventListener('abort', check)
      check()
    })
  }

  wait(seconds: number, signal?: AbortSignal): Promise<boolean> {
    return this.waitForFrame(this.nowFrame + this.frames(seconds), signal)
  }

  /** Waits until a take may begin. The guard can move meanwhile, as when a playback is being stopped. */
  async outwaitGuard(signal: AbortSignal): Promise<boolean> {
    while (this.nowFrame < this.guardFrame)
      if (!(await this.waitForFrame(this.nowFrame + 1, signal))) return false
    return !signal.aborted
  }

  close(): void {
    this.isClosed = true
    for (const listener of [...this.listeners]) listener(new Float32Array())
  }
}
