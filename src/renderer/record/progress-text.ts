import type { SpeakerView } from '../../common/contracts/booth'
import { formatCount } from '../../common/format'
import { describeRecordingTime } from '../../common/contracts/recording-time'

/** "212 of 400 recorded · about 35 min left". */
export function progressText({ recorded, total, secondsLeft }: SpeakerView): string {
  const done = `${formatCount(recorded)} of ${formatCount(total)} recorded`
  if (secondsLeft === 0) return done
  return `${done} · ${describeRecordingTime(secondsLeft)} left`
}
