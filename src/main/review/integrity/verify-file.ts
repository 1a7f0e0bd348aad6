import { existsSync } from 'node:fs'
import { probeAudio } from '../../audio/read'
import { toFailure } from '../../runtime/errors'
import { checksumOf } from '../../checks/sound/inspect-file'

export interface ExpectedFile {
  path: string
  checksum: string | null
  rateHz: number
  channels: number
  frames: number
}

/** What is wrong with a take's file, as the end of a sentence, or null if it is as it was stored. */
export async function verifyFile(expected: ExpectedFile): Promise<string | null> {
  if (!existsSync(expected.path)) return 'its file is missing'
  try {
    const { rateHz, channelCount, frames } = await probeAudio(expected.path)
    if (frames < expected.frames) return `its file is cut short, with ${frames} of ${expected.frames} frames`
    const hasSameShape =
      frames === expected.frames && rateHz === expected.rateHz && channelCount === expected.channels
    const checksum = checksumOf(expected.path)
    return hasSameShape && checksum === (expected.checksum ?? checksum)
      ? null
      : 'its file has changed since it was stored'
  } catch (error) {
    return `its file cannot be read (${toFailure(error).message})`
  }
}
