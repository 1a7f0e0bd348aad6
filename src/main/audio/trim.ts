import { bridged, type Run, stepsIn } from '../../common/runs'
import { pauseSteps } from './background'
import { type Levels, measureLevels } from './levels'
import { type Signal, signalOf } from './signal'
import { findSounds, heldLevels, holdSteps, isKnock, rangeDb, type Sound, thresholdOver } from './sounds'
import { isVoicedAt } from './voicing'

export interface Stretch {
  startFrame: number
  /** One past the last frame. */
  endFrame: number
}

/** From the first sound of speech to the last. */
export interface Speech extends Stretch {
  /** The speech between pauses. */
  stretches: Stretch[]
}

/** Sounds this near the loudest are speech. Softer ones must be voiced, or adjoin speech, unless all is whispered. */
const nucleusDb = { any: 13, adjoining: 24, whispered: 22, voiced: 28 }
/** The longest silences inside a word: the closure of a stop before its release, after an "s", or before a vowel. */
const gapSteps = { release: 16, slowRelease: 20, fricative: 12, burst: 3 }
/** Consonants reach no further than this from their vowel. */
const reachSteps = 35
/** How far back a faint onset, such as an "h", is followed. */
const onsetSteps = 4
/** The release of a stop is longer than a click, and well below the vowels. */
const softRelease = { steps: 3, belowDb: 10 }
/** What noise hides of a sound's rise and decay is given back in time. */
const stepsPerHiddenDb = { rise: 0.15, decay: 0.3 }
/** The loudest sound must clear the threshold by this much. */
const leastMarginDb = 1
/** Voicing is sought at a vowel's strongest step, and to either side. */
const voicingOffsets = [0, 3, -3]

/** Nothing is found in silence, steady noise or a steady tone. The result does not depend on the recording level. */
export function findSpeech(samples: Float32Array, rateHz: number): Speech | undefined {
  return findSpeechIn(signalOf(samples, rateHz))
}

export function findSpeechIn(signal: Signal, levels: Levels = measureLevels(signal)): Speech | undefined {
  const { hopFrames, whole, background } = levels
  if (whole.length < 2 * holdSteps) return undefined
  const held = heldLevels(whole)
  const topDbfs = held.reduce((top, level) => Math.max(top, level))
  if (topDbfs < thresholdOver(background.whole) + leastMarginDb) return undefined

  const sounds = findSounds(levels, held, topDbfs)
  const nuclei = findNuclei(sounds, whole, (step) => isVoicedAt(signal, Math.round((step + 0.5) * hopFrames)))
  if (nuclei.size === 0) return undefined

  const hiddenDb = Math.max(0, thresholdOver(background.whole) - (topDbfs - rangeDb.whole))
  const faintDbfs = Math.max(thresholdOver(background.whole), topDbfs - rangeDb.onset)
  const onsetOf = (start: number): number => {
    let step = start
    while (step > start - onsetSteps && whole[step - 1] > faintDbfs) step--
    return step
  }
  const stretches = bridged(withConsonants(sounds, nuclei, topDbfs), pauseSteps - 1).map(
    ({ startStep, endStep }) => ({
      startFrame: Math.max(0, onsetOf(startStep) - Math.round(hiddenDb * stepsPerHiddenDb.rise)) * hopFrames,
      endFrame: Math.min(
        signal.frames,
        (endStep + (endStep === whole.length ? 1 : Math.round(hiddenDb * stepsPerHiddenDb.decay))) * hopFrames
      )
    })
  )
  return {
    startFrame: stretches[0].startFrame,
    endFrame: stretches.at(-1)!.endFrame,
    stretches
  }
}

/** The sounds that are speech by themselves: words, or at least their vowels. */
function findNuclei(sounds: Sound[], whole: Float32Array, isVoiced: (step: number) => boolean): Set<Sound> {
  const lasting = sounds.filter((sound) => !isKnock(sound, whole))
  if (lasting.length === 0) return new Set()
  const loudest = lasting.reduce((best, sound) => (sound.heldDbfs > best.heldDbfs ? sound : best))
  const hasVoice = ({ vowelAt }: Sound): boolean =>
    voicingOffsets.some((offset) => isVoiced(vowelAt + offset))
  let isWhispered: boolean | undefined
  const nuclei = new Set(
    lasting.filter((sound) => {
      const belowDb = loudest.heldDbfs - sound.heldDbfs
      if (belowDb <= nucleusDb.any) return true
      if (belowDb > nucleusDb.voiced) return false
      return hasVoice(sound) || (belowDb <= nucleusDb.whispered && (isWhispered ??= !hasVoice(loudest)))
    })
  )
  // A creaky or devoiced syllable has no steady pitch, but it runs on from the rest.
  const strong = lasting.filter(
    (sound) => nuclei.has(sound) || sound.heldDbfs > loudest.heldDbfs - nucleusDb.adjoining
  )
  for (let at = 1; at < strong.length; at++) {
    const adjoins = strong[at].startStep - strong[at - 1].endStep <= gapSteps.slowRelease
    if (adjoins && nuclei.has(strong[at - 1])) nuclei.add(strong[at])
  }
  for (let at = strong.length - 1; at > 0; at--) {
    const adjoins = strong[at].startStep - strong[at - 1].endStep <= gapSteps.fricative
    if (adjoins && nuclei.has(strong[at])) nuclei.add(strong[at - 1])
  }
  return nuclei
}

/** Each nucleus, widened by the soft sounds that lie close enough to belong to its word. */
function withConsonants(sounds: Sound[], nuclei: Set<Sound>, topDbfs: number): Run[] {
  const isConsonant = (sound?: Sound): sound is Sound =>
    !!sound && !nuclei.has(sound) && sound.peakDbfs < topDbfs
  return sounds.flatMap((nucleus, index) => {
    if (!nuclei.has(nucleus)) return []
    let { startStep: start, endStep: end } = nucleus
    for (let at = index - 1, before = sounds[at]; isConsonant(before); before = sounds[--at]) {
      const gap = stepsIn(before) >= holdSteps ? gapSteps.fricative : gapSteps.burst
      if (start - before.endStep > gap || nucleus.startStep - before.startStep > reachSteps) break
      start = before.startStep
    }
    for (let at = index + 1, after = sounds[at]; isConsonant(after); after = sounds[++at]) {
      const isSoftRelease =
        stepsIn(after) >= softRelease.steps && after.peakDbfs < topDbfs - softRelease.belowDb
      const gap = isSoftRelease ? gapSteps.slowRelease : gapSteps.release
      if (after.startStep - end > gap || after.startStep - nucleus.endStep > reachSteps) break
      end = Math.min(after.endStep, after.startStep + reachSteps)
    }
    return [{ startStep: start, endStep: end }]
  })
}
