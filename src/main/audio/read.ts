import { unreadable } from './bytes'
import type { AudioInfo } from './info'
import { samplesOf } from './signal'
import { withAudio } from './source'

export interface Audio {
  rateHz: number
  /** Full scale is ±1. */
  channels: Float32Array[]
  warnings: string[]
}

/** 1 GB of floats: an hour and a half of 48 kHz mono. `openAudio` reads longer files piece by piece. */
const maxSamples = 2 ** 28

/** Whether the name ends as the files do that can be read. */
export function isAudioFile(name: string): boolean {
  return /\.(wav|wave|bwf|rf64|flac|mp3|ogg|oga|opus)$/i.test(name)
}

export function readAudio(path: string): Promise<Audio> {
  return withAudio(path, ({ info, channels }) => {
    if (info.frames * info.channelCount > maxSamples) {
      throw unreadable(path, 'it is too long to hold in memory', 'Split it in an audio editor.')
    }
    return { rateHz: info.rateHz, channels: channels.map(samplesOf), warnings: info.warnings }
  })
}

/** Reads only the header of a WAV file. Other formats are decoded, so that `frames` is exact. */
export function probeAudio(path: string): Promise<AudioInfo> {
  return withAudio(
    path,
    ({ info: { container, encoding, bits, rateHz, channelCount, frames, warnings } }) => {
      return { container, encoding, bits, rateHz, channelCount, frames, warnings }
    }
  )
}
