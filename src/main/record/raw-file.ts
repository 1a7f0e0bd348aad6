import { type FileHandle, open } from 'node:fs/promises'
import { dirname } from 'node:path'
import { bytesPerFrame, encodeSamples, wavHeader, wavHeaderBytes, type WavLayout } from '../audio/wav/write'
import type { CaptureFormat, CapturePaths, Slate } from './slate'

/** The most audio that a power cut can cost, beyond what the window has not sent yet. */
const syncSeconds = 0.2
/** A few milliseconds of work, so that the main thread is never held and memory stays small. */
const pieceFrames = 2 ** 17

export function rawLayout({ rateHz, channels }: CaptureFormat): WavLayout {
  return { rateHz, channelCount: channels, format: 'float' }
}

/** The whole frames in a raw file of this size, whatever its header says. */
export function rawFrames(format: CaptureFormat, bytes: number): number {
  return Math.max(0, Math.floor((bytes - wavHeaderBytes) / bytesPerFrame(rawLayout(format))))
}

/** A nearly full disk takes part of a write without complaint, and refuses only the next. */
export async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten
  }
}

async function syncPath(path: string): Promise<void> {
  const file = await open(path, 'r')
  await file.sync().finally(() => file.close())
}

/** The frames of a raw file from `fromFrame` up to `toFrame`. Each piece is valid until the next is asked for. */
export async function* readRaw(
  path: string,
  { channels }: CaptureFormat,
  fromFrame: number,
  toFrame: number
): AsyncGenerator<Float32Array[]> {
  const mostFrames = Math.min(toFrame - fromFrame, pieceFrames)
  const interleaved = new Float32Array(mostFrames * channels)
  const buffers = Array.from({ length: channels }, () => new Float32Array(mostFrames))
  const file = await open(path, 'r')
  try {
    for (let start = fromFrame; start < toFrame; start += pieceFrames) {
      const count = Math.min(pieceFrames, toFrame - start)
      await file.read(
        new Uint8Array(interleaved.buffer),
        0,
        count * channels * 4,
        wavHeaderBytes + start * channels * 4
      )
      yield buffers.map((samples, channel) =>
        pick(interleaved, channel, channels, samples.subarray(0, count))
      )
    }
  } finally {
    await file.close()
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

/** A WAV file that grows while a take is spoken, and that any program can play at any moment. */
export class RawFile {
  frames = 0
  private syncedFrames = 0
  private syncing?: Promise<void>
  private syncError?: unknown

  private constructor(
    private readonly file: FileHandle,
    private readonly layout: WavLayout
  ) {}

  static async create(paths: CapturePaths, slate: Slate): Promise<RawFile> {
    const slateFile = await open(paths.slate, 'wx')
    let raw: RawFile
    try {
      await slateFile.writeFile(JSON.stringify(slate))
      raw = new RawFile(await open(paths.raw, 'wx'), rawLayout(slate.format))
    } catch (error) {
      await slateFile.close()
      throw error
    }
    raw.syncInBackground(async () => {
      await slateFile.sync().finally(() => slateFile.close())
      // Windows cannot open a folder, and does not need to.
      if (process.platform !== 'win32') await syncPath(dirname(paths.raw))
    })
    return raw
  }

  /** Returns once the system has the audio, so that killing the process cannot lose it. One call at a time. */
  async append(slices: Float32Array[][]): Promise<void> {
    if (this.syncError) throw this.syncError
    if (slices.length === 0) return
    const bytes = Buffer.concat(slices.map((channels) => encodeSamples(channels, 'float')))
    const position = wavHeaderBytes + this.frames * bytesPerFrame(this.layout)
    await writeAll(this.file, bytes, position)
    this.frames += bytes.length / bytesPerFrame(this.layout)
    await writeAll(this.file, wavHeader(this.layout, this.frames), 0)
    if (this.syncing || this.frames - this.syncedFrames < syncSeconds * this.layout.rateHz) return
    this.syncedFrames = this.frames
    this.syncInBackground(() => this.file.datasync())
  }

  async close(): Promise<void> {
    await this.syncing
    await this.file.close()
  }

  /** Writing goes on meanwhile: a busy disk can take seconds to sync. */
  private syncInBackground(sync: () => Promise<void>): void {
    this.syncing = sync()
      .catch((error: unknown) => void (this.syncError = error))
      .finally(() => (this.syncing = undefined))
  }
}
