import type { BoothSettings } from '../../common/contracts/booth'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import type { Take } from '../../common/contracts/takes'

/** `give-up` moves on from a prompt that keeps failing, and leaves it in the retake queue. */
export type NextStep = 'stay' | 'move-on' | 'ask-again' | 'give-up' | 'stop'

export const mostAttempts = 3
/** A take this much noisier than the ones before it met a passing noise. */
const passingNoiseDb = 6

/** The faults that lie with the reading or the gain. Noise also blurs the pace and the edges of speech. */
function ownFaults({ flags }: Take): Flag[] {
  const ofTheRoom: Flag[] = flags.includes('noisy') ? ['hum', 'noisy', 'pace', 'cut-off'] : ['hum']
  return flags.filter((flag) => flagInfo[flag].fault && !ofTheRoom.includes(flag))
}

/** Reading again cannot cure the room, but it does cure a lorry that has gone by. */
function metPassingNoise(take: Take, last: Take | undefined): boolean {
  if (!take.flags.includes('noisy') || !last || last.flags.includes('noisy')) return false
  return (take.measures?.noiseDbfs ?? -Infinity) > (last.measures?.noiseDbfs ?? Infinity) + passingNoiseDb
}

function endsWith(takes: Take[], count: number, test: (take: Take) => boolean): boolean {
  return takes.length >= count && takes.slice(-count).every(test)
}

/** What follows a take. `earlier` holds the last takes of the same run, oldest first. */
export function stepAfter(take: Take, earlier: Take[], { mode, moveOn }: BoothSettings): NextStep {
  const takes = [...earlier, take]
  if (mode === 'manual') return moveOn && ownFaults(take).length === 0 ? 'move-on' : 'stay'
  // Timed recording would otherwise fill the whole script with silence after the speaker has left.
  if (mode === 'timed')
    return endsWith(takes, mostAttempts, ({ flags }) => flags.includes('silent')) ? 'stop' : 'move-on'
  if (ownFaults(take).length === 0 && !metPassingNoise(take, earlier.at(-1))) return 'move-on'
  if (!endsWith(takes, mostAttempts, ({ prompt }) => prompt === take.prompt)) return 'ask-again'
  // When two prompts in a row fail every time, the fault is in the set-up, and reading on only tires the speaker.
  return endsWith(takes, 2 * mostAttempts, (each) => ownFaults(each).length > 0) ? 'stop' : 'give-up'
}
