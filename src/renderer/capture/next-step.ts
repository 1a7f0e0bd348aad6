import type { BoothSettings } from '../../common/booth'
import { type Flag, flagInfo, hasFault } from '../../common/flags'
import type { Take } from '../../common/takes'

/** `give-up` moves on from a prompt that keeps failing, and leaves it in the retake queue. */
export type NextStep = 'stay' | 'move-on' | 'ask-again' | 'give-up' | 'stop'

export const mostAttempts = 3
/** A take this much noisier than the ones before it met a passing noise. */
const passingNoiseDb = 6

/** Whether reading again can cure a flag. It cannot cure the room, unless the noise was a passing one. */
function isCurable(flag: Flag, take: Take, earlier: Take[]): boolean {
  if (flag === 'hum' || !flagInfo[flag].fault) return false
  if (flag !== 'noisy') return true
  const noise = take.measures?.noiseDbfs ?? -Infinity
  const last = earlier.at(-1)
  const wasQuiet = last !== undefined && !last.flags.includes('noisy')
  return wasQuiet && noise > (last.measures?.noiseDbfs ?? Infinity) + passingNoiseDb
}

/** What follows a take. `earlier` holds the last takes of the same run, oldest first. */
export function stepAfter(take: Take, earlier: Take[], { mode, moveOn }: BoothSettings): NextStep {
  if (mode === 'manual') return moveOn && !hasFault(take.flags) ? 'move-on' : 'stay'
  if (mode === 'timed') {
    // Timed recording would otherwise fill the whole script with silence after the speaker has left.
    const lastThree = [...earlier, take].slice(-mostAttempts)
    const nobodyIsThere =
      lastThree.length === mostAttempts && lastThree.every(({ flags }) => flags.includes('silent'))
    return nobodyIsThere ? 'stop' : 'move-on'
  }
  if (!take.flags.some((flag) => isCurable(flag, take, earlier))) return 'move-on'
  const attempts = earlier.filter(({ prompt }) => prompt === take.prompt).length + 1
  if (attempts < mostAttempts) return 'ask-again'
  // When two prompts in a row fail every time, the fault is in the set-up, and reading on only tires the speaker.
  const failures = earlier
    .slice(1 - 2 * mostAttempts)
    .filter(({ flags }) => flags.some((flag) => flag !== 'hum' && flag !== 'noisy' && flagInfo[flag].fault))
  return failures.length === 2 * mostAttempts - 1 ? 'stop' : 'give-up'
}
