import type { SpeakerPace } from '../../common/contracts/booth'
import type { SpeakerId } from '../../common/contracts/ids'
import { defaultPace } from '../../common/contracts/recording-time'
import { readingLength } from '../../common/reading-time'
import { median } from '../../common/statistics'
import type { Project } from '../project/project'
import { recentReadings } from '../takes/progress'

const usualSpokenSeconds = 4
const recentTakes = 40
/** A longer gap between two takes is a break, which the time left does not include. */
const breakSeconds = 60

/** The median, with the usual value counted as one more, so that a single odd take decides nothing. */
function typical(values: number[], usual: number): number {
  return median([...values, usual])
}

/** A speaker's pace, from their latest takes. */
export function paceOf(project: Project, speaker: SpeakerId): SpeakerPace {
  const takes = recentReadings(project, speaker, recentTakes)
  const paces = takes
    .filter((take) => take.isSound && readingLength(take.text) > 0)
    .map((take) => take.spokenSeconds / readingLength(take.text))
  const gaps = takes.slice(1).flatMap((next, index) => {
    const take = takes[index]
    const seconds = (next.recordedAt - take.recordedAt) / 1000 - take.spokenSeconds
    return next.session === take.session && seconds > 0 && seconds < breakSeconds ? seconds : []
  })
  const gap = typical(gaps, defaultPace.secondsBetween)
  const repeats = takes.length / Math.max(1, new Set(takes.map(({ prompt }) => prompt)).size) - 1
  const spokenSeconds = typical(
    takes.map((take) => take.spokenSeconds),
    usualSpokenSeconds
  )
  const repeatSeconds = gaps.length >= 10 ? repeats * (gap + spokenSeconds) : 0
  return {
    secondsPerLetter: typical(paces, defaultPace.secondsPerLetter),
    secondsBetween: gap + repeatSeconds
  }
}
