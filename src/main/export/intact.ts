import type { Take } from '../../common/contracts/takes'
import { UserError } from '../../common/failure'

/** What was stored about a take's file. */
export type StoredAudio = Pick<Take, 'checksum' | 'rateHz' | 'channels' | 'frames'>

export function storedAudioOf({ checksum, rateHz, channels, frames }: Take): StoredAudio {
  return { checksum, rateHz, channels, frames }
}

/** Refuses a file that was replaced or cut from outside, since the take's text is then no longer its text. */
export async function requireIntact(path: string, stored: StoredAudio): Promise<void> {
  // Loaded here, because a conversion has no takes and waits for its threads to start.
  const { verifyFile } = await import('../review/integrity/verify-file')
  const fault = await verifyFile({ ...stored, path })
  if (fault === null) return
  throw new UserError(
    'take-damaged',
    `The take "${path}" cannot be used: ${fault}. Put it back from a backup, or move the take to the trash.`
  )
}
