const contextFrames = 128
/** How many times sharper than anything around it the bend at a join must be. */
const sharpness = 3
/** A smaller step than this, −54 dBFS, cannot be heard. */
const leastBend = 0.002

function bendAt(samples: Float32Array, frame: number): number {
  return Math.abs(samples[frame] - 2 * samples[frame - 1] + samples[frame - 2])
}

/** Whether the waveform breaks between two blocks, as it does where audio between them was lost. */
export function isSplice(before: Float32Array, after: Float32Array): boolean {
  const tail = before.subarray(-contextFrames)
  const join = tail.length
  if (join < 8 || after.length < 8) return false
  const samples = Float32Array.from([...tail, ...after.subarray(0, contextFrames)])
  let elsewhere = 0
  for (let frame = 2; frame < samples.length; frame++) {
    if (frame !== join && frame !== join + 1) elsewhere = Math.max(elsewhere, bendAt(samples, frame))
  }
  return (
    Math.max(bendAt(samples, join), bendAt(samples, join + 1)) > Math.max(leastBend, elsewhere * sharpness)
  )
}
