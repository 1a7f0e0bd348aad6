import { type Background, findBackground, type Floor } from './background'
import { type BandLevels, bandLevels } from './band-levels'
import { type Signal, signalOf } from './signal'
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
  /** The level of the background, above 150 Hz. */
  noiseDbfs: number
  /** The typical level of the loud parts of the speech, above 150 Hz. */
  speechDbfs: number
}

/** An unbroken run of sound. Here positions and lengths count steps of 10 ms. */
interface Sound {
  start: number
  end: number
  peakDbfs: number
  /** The highest level that lasts for `holdSteps`, and where. A click has a high peak, but holds little of it. */
  heldDbfs: number
  heldAt: number
  /** How far it rises above the threshold, at most. */
  marginDb: number
}

const holdSteps = 5
/** How far below the loudest held level a sound still counts: in the whole, in voicing, in formants, in frication. */
const rangeDb = { whole: 36, bands: [36, 38, 44], onset: 46 }
/** How far back a faint onset, such as an "h", is followed. */
const onsetSteps = 4
/** Sounds this near the loudest are speech. Softer ones must be voiced, unless nothing is. */
const nucleusDb = { any: 10, whispered: 22, voiced: 28 }
/** The longest silences inside a word: the closure of a stop before its release, after an "s", or before a vowel. */
const gapSteps = { release: 16, slowRelease: 20, fricative: 12, burst: 3 }
/** Consonants reach no further than this from their vowel. */
const reachSteps = 35
const pauseSteps = 25

/** Nothing is found in silence, steady noise or a steady tone. The result does not depend on the recording level. */
export function findSpeech(samples: Float32Array, rateHz: number): Speech | undefined {
  return findSpeechIn(signalOf(samples, rateHz))
}

export function findSpeechIn(signal: Signal): Speech | undefined {
  const levels = bandLevels(signal)
  const { hopFrames, whole } = levels
  if (whole.length < 2 * holdSteps) return undefined
  const background = findBackground(levels)
  const held = heldLevels(whole)
  const topDbfs = held.reduce((top, level) => Math.max(top, level))
  if (topDbfs < thresholdOver(background.whole) + 1) return undefined

  const sounds = findSounds(levels, held, background, topDbfs)
  const nuclei = findNuclei(sounds, whole, (step) => isVoicedAt(signal, Math.round((step + 0.5) * hopFrames)))
  if (nuclei.size === 0) return undefined

  // What noise hides of a sound's rise and decay is given back in time.
  const hiddenDb = Math.max(0, thresholdOver(background.whole) - (topDbfs - rangeDb.whole))
  const faintDbfs = Math.max(thresholdOver(background.whole), topDbfs - rangeDb.onset)
  const onsetOf = (start: number): number => {
    let step = start
    while (step > start - onsetSteps && whole[step - 1] > faintDbfs) step--
    return step
  }
  const stretches = joinAcrossPauses(withConsonants(sounds, nuclei, topDbfs)).map(({ start, end }) => ({
    startFrame: Math.max(0, onsetOf(start) - Math.round(hiddenDb * 0.15)) * hopFrames,
    endFrame: Math.min(
      signal.frames,
      (end + (end === whole.length ? 1 : Math.round(hiddenDb * 0.3))) * hopFrames
    )
  }))
  return {
    startFrame: stretches[0].startFrame,
    endFrame: stretches.at(-1)!.endFrame,
    stretches,
    noiseDbfs: background.whole.levelDbfs,
    speechDbfs: Math.min(background.loudDbfs, topDbfs)
  }
}

function thresholdOver({ levelDbfs, spreadDb }: Floor): number {
  return levelDbfs + Math.min(Math.max(3, 3 * spreadDb), 8)
}

/** For each step, the lowest level among it and those that follow, `holdSteps` in all. */
function heldLevels(levels: Float32Array): Float32Array {
  const held = new Float32Array(levels.length).fill(-Infinity)
  for (let step = 0; step + holdSteps <= levels.length; step++) {
    let lowest = levels[step]
    for (let next = 1; next < holdSteps; next++) lowest = Math.min(lowest, levels[step + next])
    held[step] = lowest
  }
  return held
}

function findSounds(
  levels: BandLevels,
  held: Float32Array,
  background: Background,
  topDbfs: number
): Sound[] {
  const { whole, bands } = levels
  const wholeThreshold = Math.max(thresholdOver(background.whole), topDbfs - rangeDb.whole)
  const thresholds = background.bands.map((floor, band) =>
    Math.max(thresholdOver(floor), topDbfs - rangeDb.bands[band])
  )
  const sounds: Sound[] = []
  let sound: Sound | undefined
  for (let step = 0; step < whole.length; step++) {
    let marginDb = whole[step] - wholeThreshold
    for (let band = 0; band < bands.length; band++)
      marginDb = Math.max(marginDb, bands[band][step] - thresholds[band])
    if (marginDb <= 0) continue
    if (sound?.end !== step) {
      sound = { start: step, end: step, peakDbfs: -Infinity, heldDbfs: -Infinity, heldAt: step, marginDb }
      sounds.push(sound)
    }
    sound.end++
    sound.marginDb = Math.max(sound.marginDb, marginDb)
    sound.peakDbfs = Math.max(sound.peakDbfs, whole[step])
    const first = step - holdSteps + 1
    if (first >= sound.start && held[first] > sound.heldDbfs) {
      sound.heldDbfs = held[first]
      sound.heldAt = first + (holdSteps >> 1)
    }
  }
  // The background itself crosses the threshold now and then, but only just and not for long.
  return sounds.filter(({ start, end, marginDb }) => end - start >= 3 || marginDb >= 4)
}

/** A click or a knock is loudest at once, and then only dies away. */
function isKnock({ start, end, peakDbfs, heldDbfs }: Sound, whole: Float32Array): boolean {
  if (end - start < holdSteps) return true
  const attackDbfs = Math.max(whole[start], whole[start + 1], whole[start + 2])
  return attackDbfs > peakDbfs - 3 && heldDbfs < peakDbfs - 8 && end - start < 40
}

/** The sounds that are speech by themselves: words, or at least their vowels. */
function findNuclei(sounds: Sound[], whole: Float32Array, isVoiced: (step: number) => boolean): Set<Sound> {
  const lasting = sounds.filter((sound) => !isKnock(sound, whole))
  if (lasting.length === 0) return new Set()
  const loudest = lasting.reduce((best, sound) => (sound.heldDbfs > best.heldDbfs ? sound : best))
  const hasVoice = ({ heldAt }: Sound): boolean => [0, 3, -3].some((offset) => isVoiced(heldAt + offset))
  let isWhispered: boolean | undefined
  return new Set(
    lasting.filter((sound) => {
      const belowDb = loudest.heldDbfs - sound.heldDbfs
      if (belowDb <= nucleusDb.any) return true
      if (belowDb > nucleusDb.voiced) return false
      return hasVoice(sound) || (belowDb <= nucleusDb.whispered && (isWhispered ??= !hasVoice(loudest)))
    })
  )
}

/** Each nucleus, widened by the soft sounds that lie close enough to belong to its word. */
function withConsonants(
  sounds: Sound[],
  nuclei: Set<Sound>,
  topDbfs: number
): Pick<Sound, 'start' | 'end'>[] {
  const isConsonant = (sound?: Sound): sound is Sound =>
    !!sound && !nuclei.has(sound) && sound.peakDbfs < topDbfs
  return sounds.flatMap((nucleus, index) => {
    if (!nuclei.has(nucleus)) return []
    let { start, end } = nucleus
    for (let at = index - 1, before = sounds[at]; isConsonant(before); before = sounds[--at]) {
      const gap = before.end - before.start >= holdSteps ? gapSteps.fricative : gapSteps.burst
      if (start - before.end > gap || nucleus.start - before.start > reachSteps) break
      start = before.start
    }
    for (let at = index + 1, after = sounds[at]; isConsonant(after); after = sounds[++at]) {
      const isSoftRelease = after.end - after.start >= 3 && after.peakDbfs < topDbfs - nucleusDb.any
      const gap = isSoftRelease ? gapSteps.slowRelease : gapSteps.release
      if (after.start - end > gap || after.start - nucleus.end > reachSteps) break
      end = Math.min(after.end, after.start + reachSteps)
    }
    return [{ start, end }]
  })
}

function joinAcrossPauses(words: Pick<Sound, 'start' | 'end'>[]): Pick<Sound, 'start' | 'end'>[] {
  const joined = [words[0]]
  for (const word of words.slice(1)) {
    const last = joined.at(-1)!
    if (word.start - last.end < pauseSteps) last.end = Math.max(last.end, word.end)
    else joined.push(word)
  }
  return joined
}
