import type { DriftMeasure, SessionSummary } from '../../common/contracts/review'

/** How far a session may lie from the speaker's usual before a listener, or a trained voice, shows it. */
const tolerances: Record<DriftMeasure, (usual: number) => number> = {
  loudnessLufs: () => 3,
  noiseDbfs: () => 6,
  pitchHz: (usual) => usual * 0.08,
  pace: (usual) => usual * 0.1
}

const words: Record<DriftMeasure, [below: string, above: string]> = {
  loudnessLufs: ['Quieter', 'Louder'],
  noiseDbfs: ['Less noise', 'More noise'],
  pitchHz: ['Lower', 'Higher'],
  pace: ['Slower', 'Faster']
}

export interface Usual {
  value: number
  tolerance: number
}

/** The median of the session in which the middle take lies, so that long sessions count for more. */
export function usualOf(sessions: SessionSummary[], measure: DriftMeasure): Usual | undefined {
  const medians = sessions
    .flatMap(({ takes, measures }) => (measures[measure] ? { takes, value: measures[measure].median } : []))
    .sort((a, b) => a.value - b.value)
  let left = medians.reduce((sum, { takes }) => sum + takes, 0) / 2
  const middle = medians.find(({ takes }) => (left -= takes) <= 0)
  return middle && { value: middle.value, tolerance: tolerances[measure](middle.value) }
}

/** A word for how a session has drifted, if it has. Sentences differ, so a short session is given more room. */
export function driftOf(
  session: SessionSummary,
  measure: DriftMeasure,
  usual: Usual | undefined
): string | undefined {
  const median = session.measures[measure]?.median
  if (median === undefined || !usual) return undefined
  const limit = usual.tolerance * (1 + 2 / session.takes)
  return Math.abs(median - usual.value) > limit ? words[measure][Number(median > usual.value)] : undefined
}
