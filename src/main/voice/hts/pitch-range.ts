import { quantileOfSorted, sumBy } from '../../../common/statistics'

const anyVoice = { lowHz: 60, highHz: 400 }
const fewestFrames = 20
/** The outer twentieth at each end holds the tracker's octave errors, and is replaced by a margin. */
const tail = 0.05
const margin = 1.25

/** The limits within which a pitch tracker should search a speaker's takes, from the pitch of their voiced frames. */
export function pitchRange(takes: Float32Array[]): { lowHz: number; highHz: number } {
  const pitchesHz = new Float32Array(sumBy(takes, ({ length }) => length))
  if (pitchesHz.length < fewestFrames) return anyVoice
  let filled = 0
  for (const take of takes) pitchesHz.set(take, (filled += take.length) - take.length)
  pitchesHz.sort()
  return {
    lowHz: 10 * Math.floor(quantileOfSorted(pitchesHz, tail) / margin / 10),
    highHz: 10 * Math.ceil((quantileOfSorted(pitchesHz, 1 - tail) * margin) / 10)
  }
}
