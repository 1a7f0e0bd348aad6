import { join } from 'node:path'
import type { Speech } from '../../../common/contracts/voice'
import { samplePeak } from '../../audio/loudness'
import { encodeWav } from '../../audio/wav/write'
import { fileStamp } from '../../runtime/cache-key'
import type { Job } from '../../runtime/job'
import { voiceFiles } from '../layout'
import { speak } from './speak'
import { loadVoice, type Voice } from './voice'

let lastLoaded: { stamp: string; voice: Voice } | undefined

async function currentVoice(folder: string): Promise<Voice> {
  const stamp = [folder, ...Object.values(voiceFiles).map((file) => fileStamp(join(folder, file)))].join(' ')
  if (lastLoaded?.stamp !== stamp) lastLoaded = { stamp, voice: await loadVoice(folder) }
  return lastLoaded.voice
}

export async function sayText(
  { folder, text }: { folder: string; text: string },
  job: Job
): Promise<{ wav: Uint8Array; speech: Speech }> {
  const { samples, speech } = speak(await currentVoice(folder), text, job)
  // Levelling a join can lift a peak.
  const gain = Math.min(1, 0.98 / samplePeak(samples))
  return {
    wav: encodeWav({ rateHz: speech.rateHz, channels: [samples.map((sample) => sample * gain)] }),
    speech
  }
}
