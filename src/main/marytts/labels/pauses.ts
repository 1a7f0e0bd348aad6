import { defaultPauseThresholdMs } from '../../../common/contracts/labels'
import { PAUSE } from '../../../common/phones'
import type { LabFile, Segment } from './xwaves'

/** EHMM's names for a pause and a short silence, and MaryTTS's own. */
const pauseNames = new Set(['pau', 'ssil', PAUSE])

/** Makes each run of pauses one segment. */
export function mergePauses(segments: Segment[]): Segment[] {
  return segments.filter(({ label }, at) => label !== PAUSE || segments[at + 1]?.label !== PAUSE)
}

/**
 * MaryTTS's LabelPauseDeleter: an inner pause no longer than the threshold is shared between its neighbours.
 * As there, durations are compared unrounded.
 */
export function deletePauses(file: LabFile, thresholdMs = defaultPauseThresholdMs): LabFile {
  const merged = mergePauses(
    file.segments.map(({ endS, index, label }) => ({
      endS,
      index,
      label: pauseNames.has(label) ? PAUSE : label
    }))
  )
  const segments: Segment[] = []
  for (const [at, segment] of merged.entries()) {
    const previous = segments.at(-1)
    const isInnerPause = segment.label === PAUSE && at < merged.length - 1
    if (previous && isInnerPause && segment.endS - previous.endS <= thresholdMs / 1000) {
      previous.endS += (segment.endS - previous.endS) / 2
    } else segments.push(segment)
  }
  return { header: [], segments }
}
