import type { BoothSettings } from '../../common/contracts/booth'
import type { Flag } from '../../common/contracts/flags'
import type { Take } from '../../common/contracts/takes'

/**
 * `give-up` moves on from a prompt that keeps failing, and leaves it in the retake queue. `let-pass` moves on in
 * spite of a fault that most takes are getting.
 */
export type NextStep = 'stay' | 'move-on' | 'let-pass' | 'ask-again' | 'give-up' | 'stop'

export const mostAttempts = 3
/** How many takes of a run are remembered. */
export const recentTakes = 8
/** A take this much noisier than the ones before it met a passing noise. */
const passingNoiseDb = 6
/** Faults that the checks may be wrong about, for a voice or a language that they do not know. */
const uncertainFaults: Flag[] = ['misread', 'pace', 'disturbed', 'cut-off']
/** When this many of the recent takes have one of them, the fault is more likely ours than the speaker's. */
const tooManyTakes = 5

/** The faults that lie with the reading or the gain. Noise also blurs the pace and the edges of speech. */
function ownFaults({ flags, faults }: Take): Flag[] {
  const ofTheRoom: Flag[] = flags.includes('noisy') ? ['hum', 'noisy', 'pace', 'cut-off'] : ['hum']
  return faults.filter((flag) => !ofTheRoom.includes(flag))
}

export function asksAgain(take: Take): boolean {
  return ownFaults(take).length > 0
}

/** Reading again cannot cure the room, but it does cure a lorry that has gone by. */
function metPassingNoise(take: Take, last: Take | undefined): boolean {
  if (!take.faults.includes('noisy') || !last || last.flags.includes('noisy')) return false
  return (take.measures?.noiseDbfs ?? -Infinity) > (last.measures?.noiseDbfs ?? Infinity) + passingNoiseDb
}

function endsWith(takes: Take[], count: number, test: (take: Take) => boolean): boolean {
  return takes.length >= count && takes.slice(-count).every(test)
}

/** Whether so many of these takes have a fault that asking again for it would only trap the speaker. */
export function isLetPass(flag: Flag, takes: Take[]): boolean {
  const withIt = takes.slice(-recentTakes).filter(({ faults }) => faults.includes(flag))
  return uncertainFaults.includes(flag) && withIt.length >= tooManyTakes
}

/** What follows a take. `earlier` holds the last takes of the same run, oldest first. */
export function stepAfter(take: Take, earlier: Take[], { mode, moveOn }: BoothSettings): NextStep {
  const takes = [...earlier, take]
  const faults = ownFaults(take)
  if (mode === 'manual') return moveOn && faults.length === 0 ? 'move-on' : 'stay'
  // Timed recording would otherwise fill the whole script with silence after the speaker has left.
  if (mode === 'timed')
    return endsWith(takes, mostAttempts, ({ flags }) => flags.includes('silent')) ? 'stop' : 'move-on'
  if (faults.every((flag) => isLetPass(flag, takes)) && !metPassingNoise(take, earlier.at(-1)))
    return faults.length === 0 ? 'move-on' : 'let-pass'
  if (!endsWith(takes, mostAttempts, ({ prompt }) => prompt === take.prompt)) return 'ask-again'
  // When two prompts in a row fail every time, the fault is in the set-up, and reading on only tires the speaker.
  return endsWith(takes, 2 * mostAttempts, asksAgain) ? 'stop' : 'give-up'
}
