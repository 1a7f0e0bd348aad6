import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { readAudio } from '../../audio/read'
import { explain } from '../../runtime/errors'
import { judgeAudio, type Verdict } from './verdict'

export interface Inspection extends Verdict {
  checksum: string
  rateHz: number
  channels: number
  frames: number
}

export function checksumOf(path: string): string {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex')
  } catch (error) {
    throw explain(error, path)
  }
}

export async function inspectFile({
  path,
  synthetic
}: {
  path: string
  synthetic: boolean
}): Promise<Inspection> {
  const audio = await readAudio(path)
  return {
    ...judgeAudio(audio, synthetic),
    checksum: checksumOf(path),
    rateHz: audio.rateHz,
    channels: audio.channels.length,
    frames: audio.channels[0].length
  }
}

/** Runs the checks on a made-up voice, so that they are compiled before the first real take. */
export function warmUp(): void {
  const rateHz = 48_000
  const samples = Float32Array.from({ length: 3 * rateHz }, (_, n) => {
    const syllables = Math.max(0, Math.sin(n / 2000)) * Math.sin(n / 50 + 20 * Math.sin(n / 9000))
    return 0.3 * syllables + 0.001 * Math.sin(n * n)
  })
  for (const channels of [[samples], [samples, samples]]) judgeAudio({ rateHz, channels })
}
