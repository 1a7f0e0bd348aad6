import type { Job } from '../runtime/job'
import { bytesAt, openBytes, unreadable } from './bytes'
import { decodeStream } from './compressed/decode'
import { identifyStream } from './compressed/identify'
import { type AudioInfo, saveAsWav } from './info'
import type { Signal } from './signal'
import { isWav, wavHeaderOf } from './wav/header'
import { wavChannels } from './wav/read'

/** An open audio file. Its channels can be read in any order until it is closed. */
export interface AudioSource {
  info: AudioInfo
  channels: Signal[]
  close(): void
}

/** Tells the format from the content, whatever the name says. */
async function openAudio(path: string, job?: Job): Promise<AudioSource> {
  const bytes = openBytes(path)
  let staysOpen = false
  try {
    if (bytes.size === 0) throw unreadable(path, 'it is empty')
    if (isWav(bytesAt(bytes, 0, 12))) {
      const info = wavHeaderOf(bytes)
      const channels = wavChannels(bytes, info)
      staysOpen = true
      return { info, channels, close: bytes.close }
    }
    const stream = identifyStream(bytes)
    if (!stream) throw unreadable(path, 'it is not WAV, FLAC, MP3, Ogg Vorbis or Opus audio', saveAsWav)
    return await decodeStream(bytes, stream, job)
  } finally {
    if (!staysOpen) bytes.close()
  }
}

/** Runs `work` on an open file, and closes it. */
export async function withAudio<T>(
  path: string,
  work: (source: AudioSource) => T,
  job?: Job
): Promise<Awaited<T>> {
  const source = await openAudio(path, job)
  try {
    return await work(source)
  } finally {
    source.close()
  }
}
