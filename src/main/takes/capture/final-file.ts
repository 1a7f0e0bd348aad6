import { type FileHandle, open } from 'node:fs/promises'
import type { ChannelChoice } from '../../../common/booth'
import { DepthGauge } from '../../../common/sample-depth'
import {
  bytesPerFrame,
  encodeSamples,
  wavHeader,
  wavHeaderBytes,
  type WavLayout,
  wavPadding
} from '../../audio/wav/write'
import { rawLayout, writeAll } from './raw-file'
import type { CapturePaths, Slate } from './slate'

/** A few milliseconds of work, so that the main thread is never held and memory stays small. */
const pieceFrames = 2 ** 17
/** A channel this far below the other (40 dB) is an input with nothing plugged into it. */
const deadPowerRatio = 1e-4

async function* readPieces(
  raw: FileHandle,
  channelCount: number,
  frames: number
): AsyncGenerator<Float32Array[]> {
  const interleaved = new Float32Array(Math.min(frames, pieceFrames) * channelCount)
  const buffers = Array.from({ length: channelCount }, () => new Float32Array(Math.min(frames, pieceFrames)))
  for (let start = 0; start < frames; start += pieceFrames) {
    const count = Math.min(pieceFrames, frames - start)
    await raw.read(
      new Uint8Array(interleaved.buffer),
      0,
      count * channelCount * 4,
      wavHeaderBytes + start * channelCount * 4
    )
    yield buffers.map((samples, channel) =>
      pick(interleaved, channel, channelCount, samples.subarray(0, count))
    )
  }
}

function pick(
  interleaved: Float32Array,
  channel: number,
  channelCount: number,
  out: Float32Array
): Float32Array {
  for (let frame = 0; frame < out.length; frame++) out[frame] = interleaved[frame * channelCount + channel]
  return out
}

/** What the audio shows of its real depth and channels. */
export class Survey {
  readonly gauge = new DepthGauge()
  private leftPower = 0
  private rightPower = 0
  private areSame = true

  push([left, right]: Float32Array[]): void {
    this.gauge.push(left)
    if (!right) return
    let [leftPower, rightPower, areSame] = [0, 0, true]
    for (let frame = 0; frame < left.length; frame++) {
      leftPower += left[frame] * left[frame]
      rightPower += right[frame] * right[frame]
      areSame &&= left[frame] === right[frame]
    }
    if (!areSame) this.gauge.push(right)
    this.leftPower += leftPower
    this.rightPower += rightPower
    this.areSame &&= areSame
  }

  get liveChannels(): ChannelChoice {
    if (this.areSame || this.rightPower < this.leftPower * deadPowerRatio) return 'left'
    return this.leftPower < this.rightPower * deadPowerRatio ? 'right' : 'both'
  }
}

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
 * Writes the raw audio again with only the channels and the depth that the slate asks for, and syncs it. Left
 * to choose, it drops only what holds no information. A survey made while recording saves a pass over the file.
 */
export async function writeFinalFile(
  paths: CapturePaths,
  slate: Slate,
  frames: number,
  surveyed?: Survey
): Promise<void> {
  const { rateHz, channels: channelCount } = slate.format
  const raw = await open(paths.raw, 'r')
  let final: FileHandle | undefined
  try {
    const survey = surveyed ?? new Survey()
    if (!surveyed) for await (const channels of readPieces(raw, channelCount, frames)) survey.push(channels)
    const choice =
      channelCount === 1 ? 'left' : slate.channel === 'auto' ? survey.liveChannels : slate.channel
    const depth = slate.depth === 'auto' ? survey.gauge.depth : slate.depth
    const layout: WavLayout = {
      rateHz,
      channelCount: choice === 'both' ? 2 : 1,
      format: depth === 32 ? 'float' : depth
    }

    final = await open(paths.finished, 'wx')
    await writeAll(final, wavHeader(layout, frames), 0)
    let position = wavHeaderBytes
    for await (const channels of readPieces(raw, channelCount, frames)) {
      const bytes = encodeSamples(keptChannels(channels, choice, survey.gauge.positiveGain), layout.format)
      await writeAll(final, bytes, position)
      position += bytes.length
    }
    await writeAll(final, wavPadding(layout, frames), position)
    await final.sync()
  } finally {
    await Promise.allSettled([raw.close(), final?.close()])
  }
}

/** Makes the raw file fit to be the take itself, which needs no further room on the disk. */
export async function sealRawFile(paths: CapturePaths, slate: Slate, frames: number): Promise<void> {
  const layout = rawLayout(slate.format)
  const raw = await open(paths.raw, 'r+')
  try {
    await raw.truncate(wavHeaderBytes + frames * bytesPerFrame(layout))
    await writeAll(raw, wavHeader(layout, frames), 0)
    await raw.sync()
  } finally {
    await raw.close()
  }
}
