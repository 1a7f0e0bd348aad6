import type { ChannelChoice } from '../../common/contracts/booth'
import type { FrameSpan } from '../../common/contracts/takes'
import { DepthGauge } from '../../common/sample-depth'
import { BandLevels, peakOf, powerOf } from './levels'
import { hasRoomTone, measureNoiseFloor, type NoiseFloor } from './noise-floor'
import { findSpeech, type Speech } from './speech'
import { type Arrival, LossDetector } from './lost-audio'

export interface InputFormat {
  rateHz: number
  channels: number
}

/** A piece of the input, as the device delivered it. */
export interface Block extends Arrival {
  channels: Float32Array[]
}

/** Hands-free recording can fall this far behind, while a slow machine saves and checks a take, and lose no word. */
const heldSeconds = 90
/** The noise floor is measured again after this many steps. */
const noiseFloorSteps = 10
/** How much a block counts in a channel's running power, by which the louder channel is known. */
const channelSmoothing = 0.001
/** A live converter's noise passes this, one and a half 16-bit steps, many times a second. */
const deadPeak = 1.5 / 32768
const shortestSilenceSeconds = 0.05
const mutedAfterSeconds = 3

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
  readonly losses: LossDetector
  readonly depth = new DepthGauge()
  channel: ChannelChoice = 'auto'
  /** The speaker's level in the last take. */
  voiceDbfs = -Infinity
  /** No take may reach back before this frame, where a beep, a playback or the last take's speech ended. */
  guardFrame = 0
  isClosed = false
  private readonly listeners = new Set<BlockListener>()
  private readonly loudness: number[]
  /** The latest stretch with no digital silence in it. */
  private live?: FrameSpan
  private silenced?: { endFrame: number; wasMuted: boolean }
  private measured?: { step: number; floor: NoiseFloor }

  constructor(readonly format: InputFormat) {
    this.audio = new RecentAudio(format.channels, heldSeconds * format.rateHz)
    this.levels = new BandLevels(format.rateHz)
    this.losses = new LossDetector(format.rateHz)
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
      this.measured = { step, floor: measureNoiseFloor(this.levels) }
    return this.measured.floor
  }

  /**
   * Whether it has given only digital silence for a while: from the start, or after the steady sound of a room.
   * An input that falls silent straight after speech has a noise gate, and is only waiting for more.
   */
  get isMuted(): boolean {
    const { live, levels } = this
    if (this.nowFrame - (live?.endFrame ?? 0) <= this.frames(mutedAfterSeconds)) return false
    if (!live) return true
    if (this.silenced?.endFrame !== live.endFrame) {
      const span = { startStep: levels.stepAt(live.startFrame), endStep: levels.stepAt(live.endFrame) }
      this.silenced = { endFrame: live.endFrame, wasMuted: hasRoomTone(levels, span) }
    }
    return this.silenced.wasMuted
  }

  frames(seconds: number): number {
    return Math.round(seconds * this.format.rateHz)
  }

  push({ channels, ...arrival }: Block): void {
    channels.forEach((samples, channel) => {
      this.depth.push(samples)
      this.loudness[channel] += (powerOf(samples) - this.loudness[channel]) * channelSmoothing
    })
    const samples = this.monitored(channels)
    const startFrame = this.nowFrame
    this.losses.push(samples, arrival)
    this.audio.push(channels)
    this.levels.push(samples)
    if (peakOf(samples) > deadPeak) {
      const goesOn = this.live && startFrame - this.live.endFrame < this.frames(shortestSilenceSeconds)
      this.live = { startFrame: goesOn ? this.live!.startFrame : startFrame, endFrame: this.nowFrame }
    }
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
