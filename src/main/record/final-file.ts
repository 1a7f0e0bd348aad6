import { open } from 'node:fs/promises'
import { isDeepStrictEqual } from 'node:util'
import type { ChannelChoice } from '../../common/contracts/booth'
import {
  bytesPerFrame,
  encodeSamples,
  wavHeader,
  wavHeaderBytes,
  type WavLayout,
  wavPadding
} from '../audio/wav/write'
import { discardAsync } from '../runtime/patience'
import { readRaw, writeAll } from './raw-file'
import type { CapturePaths, Slate } from './slate'
import { Survey } from './survey'

/** How the raw audio becomes the take's. */
interface Recipe {
  choice: ChannelChoice
  positiveGain: number
  layout: WavLayout
}

/** How far the final file may fall behind the raw one, which is all that is left to write when a take ends. */
const lagSeconds = 0.25

function scalePositives(samples: Float32Array, gain: number): Float32Array {
  if (gain === 1) return samples
  for (let frame = 0; frame < samples.length; frame++)
    samples[frame] = Math.min(samples[frame], samples[frame] * gain)
  return samples
}

function keptChannels(channels: Float32Array[], choice: ChannelChoice, positiveGain: number): Float32Array[] {
  const scaled = (channel: number): Float32Array => scalePositives(channels[channel], positiveGain)
  if (choice === 'left' || choice === 'right') return [scaled(choice === 'left' ? 0 : 1)]
  const [left, right] = [scaled(0), scaled(1)]
  return choice === 'both' ? [left, right] : [left.map((sample, frame) => (sample + right[frame]) / 2)]
}

/**
 * The raw audio again, with only the channels and the depth that the slate asks for. Left to choose, it drops only
 * what holds no information. It is written while the take is spoken, and anew if later audio changes that choice.
 */
export class FinalFile {
  private survey?: Survey
  private written?: { recipe: Recipe; frames: number }
  private following?: Promise<void>
  private hasStopped = false

  constructor(
    private readonly paths: CapturePaths,
    private readonly slate: Slate
  ) {}

  /** Takes note of audio on its way to the raw file, which saves a pass over that file. */
  hear(channels: Float32Array[]): void {
    this.survey ??= new Survey()
    this.survey.push(channels)
  }

  /** Keeps near a raw file of this length, in the background. */
  follow(frames: number): void {
    const lagFrames = frames - (this.written?.frames ?? 0)
    if (!this.following && lagFrames >= lagSeconds * this.slate.format.rateHz) void this.catchUp(frames)
  }

  /** Gives whether the file now holds that much. After a failure it leaves everything to `seal`. */
  async catchUp(frames: number): Promise<boolean> {
    while (this.following) await this.following
    if (this.hasStopped) return false
    if (frames <= (this.written?.frames ?? 0)) return frames > 0
    await (this.following = this.write(frames)
      .catch(() => void (this.hasStopped = true))
      .finally(() => (this.following = undefined)))
    return !this.hasStopped
  }

  /** Returns once nothing is being written in the background. */
  async stopFollowing(): Promise<void> {
    this.hasStopped = true
    await this.following
  }

  /** Completes the file and syncs it. If that fails, there is no file. */
  async seal(frames: number): Promise<void> {
    const { paths, slate } = this
    if (!this.survey)
      for await (const channels of readRaw(paths.raw, slate.format, 0, frames)) this.hear(channels)
    await this.write(frames, { sync: true })
    this.written = undefined
  }

  private get recipe(): Recipe {
    const { format, channel, depth: wantedDepth } = this.slate
    const { gauge, liveChannels } = this.survey ?? new Survey()
    const choice = format.channels === 1 ? 'left' : channel === 'auto' ? liveChannels : channel
    const depth = wantedDepth === 'auto' ? gauge.depth : wantedDepth
    return {
      choice,
      positiveGain: gauge.positiveGain,
      layout: {
        rateHz: format.rateHz,
        channelCount: choice === 'both' ? 2 : 1,
        format: depth === 32 ? 'float' : depth
      }
    }
  }

  private async write(frames: number, { sync = false } = {}): Promise<void> {
    const { paths, slate, recipe } = this
    const { choice, positiveGain, layout } = recipe
    const fromFrame = this.written && isDeepStrictEqual(this.written.recipe, recipe) ? this.written.frames : 0
    this.written = undefined
    try {
      if (fromFrame === 0) await discardAsync(paths.finished)
      const file = await open(paths.finished, fromFrame === 0 ? 'wx' : 'r+')
      try {
        let position = wavHeaderBytes + fromFrame * bytesPerFrame(layout)
        for await (const channels of readRaw(paths.raw, slate.format, fromFrame, frames)) {
          const bytes = encodeSamples(keptChannels(channels, choice, positiveGain), layout.format)
          await writeAll(file, bytes, position)
          position += bytes.length
        }
        await writeAll(file, wavPadding(layout, frames), position)
        await writeAll(file, wavHeader(layout, frames), 0)
        if (sync) await file.sync()
      } finally {
        await file.close()
      }
      this.written = { recipe, frames }
    } catch (error) {
      // On a full disk, the raw file has more need of the room.
      await discardAsync(paths.finished)
      throw error
    }
  }
}
