const anyVoice = { lowHz: 60, highHz: 400 }
const fewestFrames = 20
/** The outer twentieth at each end holds the tracker's octave errors, and is replaced by a margin. */
const tail = 0.05
const margin = 1.25

/** The limits within which a pitch tracker should search a speaker's takes, from the pitch of their voiced frames. */
export function pitchRange(takes: Float32Array[]): { lowHz: number; highHz: number } {
  const pitchesHz = new Float32Array(takes.reduce((sum, { length }) => sum + length, 0))
  if (pitchesHz.length < fewestFrames) return anyVoice
  let filled = 0
  for (const take of takes) pitchesHz.set(take, (filled += take.length) - take.length)
  pitchesHz.sort()
  const quantile = (share: number): number => pitchesHz[Math.floor(share * pitchesHz.length)]
  return {
    lowHz: 10 * Math.floor(quantile(tail) / margin / 10),
    highHz: 10 * Math.ceil((quantile(1 - tail) * margin) / 10)
  }
}
