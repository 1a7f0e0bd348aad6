import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import type { Capture } from '../capture/run'

/** Noise makes good words sound doubtful. A noisy take keeps a weaker flag, but is not asked again for it. */
const sureInNoiseSeverity = 2.2

/** The take, flagged if its words are clearly not the prompt's. A check that fails must not stop the speaker. */
export async function checkReading(take: Take): Promise<Take> {
  const verdict = await call('labels.checkReading', { take: take.id }).catch(() => undefined)
  const leastSeverity = take.flags.includes('noisy') ? sureInNoiseSeverity : 0
  const isMisread = verdict?.misread && verdict.severity > leastSeverity
  return isMisread ? { ...take, flags: ['misread', ...take.flags] } : take
}

/**
 * Stores the audio of a misread take under another prompt too, and keeps the one whose text it fits. The other
 * goes to the trash. Gives the copy if that is the one kept.
 */
export async function refile(take: Take, copying: Capture): Promise<Take | undefined> {
  const stored = await copying.finish({
    dropout: take.flags.includes('dropout'),
    interrupted: false,
    abandoned: false
  })
  if (!stored) return undefined
  const copy = await checkReading(stored)
  const [asAsked, asNext] = await Promise.all(
    [take, copy].map(({ id }) => call('labels.verdict', { take: id }))
  )
  const fits = !copy.flags.includes('misread') && asNext.severity < asAsked.severity / 2
  await call('takes.trash', { takes: [fits ? take.id : copy.id] })
  return fits ? copy : undefined
}
