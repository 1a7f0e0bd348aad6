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
