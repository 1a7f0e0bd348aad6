import { formatCount } from '../../common/format'
import { unreadable } from './bytes'

export interface AudioInfo {
  container: 'wav' | 'flac' | 'mp3' | 'ogg'
  /** How the samples are stored, such as `int`, `float` or `opus`. */
  encoding: string
  /** Absent for lossy audio. */
  bits?: number
  rateHz: number
  channelCount: number
  /** The frames that are really there, whatever the header says. */
  frames: number
  /** Sentences for the user, which name the file. */
  warnings: string[]
}

const rateLimitsHz = { lowest: 1000, highest: 768_000 }
const maxChannels = 64
export const saveAsWav = 'Save it as a PCM WAV file in an audio editor.'

export function checkLimits(name: string, rateHz: number, channelCount: number): void {
  if (channelCount < 1 || channelCount > maxChannels) {
    throw unreadable(name, `it has ${formatCount(channelCount)} channels, not 1 to ${maxChannels}`, saveAsWav)
  }
  const { lowest, highest } = rateLimitsHz
  if (rateHz < lowest || rateHz > highest) {
    const range = `${formatCount(lowest)} to ${formatCount(highest)} Hz`
    throw unreadable(name, `its sample rate of ${formatCount(rateHz)} Hz is outside ${range}`, saveAsWav)
  }
}

export function cutShortWarning(name: string, frames: number, rateHz: number): string {
  return `"${name}" is truncated or damaged. The ${(frames / rateHz).toFixed(2)} s of audio that it holds were read.`
}
