import { readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { toMono } from '../../audio/channels'
import { probeAudio, readAudio } from '../../audio/read'
import { encodeWav } from '../../audio/wav/write'

export interface CopyRequest {
  source: string
  target: string
  recordedAt?: number
}

/** Redstart keeps mono integer WAV files, and a take's time as the time of its file. */
export async function copyAsMono({ source, target, recordedAt }: CopyRequest): Promise<void> {
  const { container, encoding, bits = 32, channelCount } = await probeAudio(source)
  if (container === 'wav' && encoding === 'int' && channelCount === 1 && (bits === 16 || bits === 24)) {
    writeFileSync(target, readFileSync(source))
  } else {
    const { rateHz, channels } = await readAudio(source)
    writeFileSync(target, encodeWav({ rateHz, channels: [toMono(channels)] }, bits > 16 ? 24 : 16))
  }
  // A little more, since the time is passed as a fraction of seconds and then cut.
  if (recordedAt !== undefined) utimesSync(target, new Date(), (recordedAt + 0.25) / 1000)
}
