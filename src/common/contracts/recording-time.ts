import type { SpeakerPace } from './booth'
import { formatDuration } from '../format'
import { usualSecondsPerLetter } from '../reading-time'

/** Some prompts, with the sum of their `readingLength`. */
export interface Workload {
  prompts: number
  letters: number
}

/** Stands in until a speaker's own pace is known. */
export const defaultPace: SpeakerPace = { secondsPerLetter: usualSecondsPerLetter, secondsBetween: 4 }

/** The time at the microphone: the speech, and what passes between one prompt and the next. */
export function recordingSeconds({ prompts, letters }: Workload, pace: SpeakerPace = defaultPace): number {
  return letters * pace.secondsPerLetter + prompts * pace.secondsBetween
}

/** "about 35 min", or "under a minute". */
export function describeRecordingTime(seconds: number): string {
  return seconds < 60 ? 'under a minute' : `about ${formatDuration(seconds)}`
}
