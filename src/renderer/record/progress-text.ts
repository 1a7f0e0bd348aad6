import type { SpeakerView } from '../../common/booth'
import { formatCount, formatDuration } from '../../common/format'

/** "212 of 400 recorded · about 35 min left". */
export function progressText({ recorded, total, secondsLeft }: SpeakerView): string {
  const done = `${formatCount(recorded)} of ${formatCount(total)} recorded`
  if (secondsLeft === 0) return done
  return `${done} · ${secondsLeft < 60 ? 'under a minute' : `about ${formatDuration(secondsLeft)}`} left`
}
