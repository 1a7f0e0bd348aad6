// What went wrong while this one take was read.
import { clamp } from '../../../common/clamp'
import type { Finding, FrameSpan } from '../../../common/contracts/takes'
import { readingLength, sentenceEndShares, usualSecondsPerLetter } from '../../../common/reading-time'
import { bridged, type Run, stepsIn } from '../../../common/runs'
import { sumBy, sumOf } from '../../../common/statistics'
import { nearDb } from '../../audio/background'
import { type Events, runsAbove, spanOf } from '../../audio/events/events'
import { stepSeconds } from '../../audio/events/steps'
import { type Evidence, found, graded, soundSeconds } from './evidence'
import { eventLimits, limits } from './limits'
import { tightTrim } from './tight-trim'

const onlyNoise = 'There is a noise, but no speech'
const cutSpanSeconds = 0.05
/** Parts of one disturbance, such as the knocks on a door, lie closer than this. */
const disturbanceGapSteps = 15
/** A pause belongs to a sentence's end if its share of the speech is this near that end's share of the text. */
const sentenceEndReach = 0.12

function voicedSeconds({ pitch }: Events): number {
  return pitch.f0Hz.filter((hz) => hz > 0).length * pitch.hopSeconds
}

function hasSmoothPitch({ f0Hz }: Events['pitch']): boolean {
  const { change, share } = eventLimits.smoothPitch
  const smooth = f0Hz.filter((hz, frame) => Math.abs(hz / f0Hz[frame - 1] - 1) < change)
  return smooth.length > share * f0Hz.filter((hz) => hz > 0).length
}

function isCough({ speech, pitch }: Events, words: Run[], text: string): boolean {
  const { odds, seconds, shareOfText } = eventLimits.cough
  const steps = sumBy(words, stepsIn)
  const longestSeconds = Math.min(seconds, shareOfText * readingLength(text) * usualSecondsPerLetter)
  const meanOdds =
    sumBy(words, ({ startStep, endStep }) => sumOf(speech.subarray(startStep, endStep))) / steps
  return steps * stepSeconds < longestSeconds && meanOdds < odds && !hasSmoothPitch(pitch)
}

/** A silent take is left out of exports, so anything that might be a voice, even one held vowel, is not silent. */
export function silent(evidence: Evidence, text: string): Finding | undefined {
  const { levels, measures, events, words } = evidence
  if (!events || !(levels.speechDbfs > limits.faintestSpeechDbfs))
    return found('silent', 'There is next to no signal')
  if (isCough(events, words, text)) return found('silent', onlyNoise)
  const seconds = soundSeconds(evidence)
  const { held } = limits
  const isHeld = (measures.pitchHz ?? 0) > held.lowestHz && levels.speechDbfs > held.faintestDbfs
  if (isHeld && voicedSeconds(events) >= held.seconds) return undefined
  if (seconds < limits.shortestSpeechSeconds && !(isHeld && words.length > 0))
    return found('silent', 'Nothing stands out from the noise')
  if (words.length > 0 || seconds > limits.longestNoiseSeconds) return undefined
  return found('silent', onlyNoise)
}

/** The log odds of a cut at each end. The network sees neither the level to a decibel, nor one end from the other. */
function cutOdds(
  { levels, words }: Evidence,
  { cut, steps }: Events
): Events['cut'] & { isTrimmed: boolean } {
  const { oddsPerDb, evenDb, faintestDb, untrimmedOdds, marginSteps, touchingSteps } = eventLimits.cut
  const { whole, hopFrames, speechDbfs, noiseDbfs } = levels
  const levelAt = (step: number): number => {
    const dbfs = whole[clamp(step, 0, whole.length - 1)]
    return dbfs < (noiseDbfs ?? -Infinity) + nearDb ? faintestDb : clamp(dbfs - speechDbfs, faintestDb, 0)
  }
  const count = steps.centres.length
  const [before, after] = [words[0]?.startStep ?? 0, count - (words.at(-1)?.endStep ?? count)]
  const rise = (step: number, margin: number, otherMargin: number): number =>
    oddsPerDb * (levelAt(step) - evenDb) +
    (margin <= touchingSteps && otherMargin >= marginSteps ? untrimmedOdds : 0)
  return {
    isTrimmed: Math.max(before, after) < marginSteps,
    start: cut.start + rise(Math.round(steps.startFrame / hopFrames), before, after),
    end: cut.end + rise(Math.floor(steps.endFrame / hopFrames) - 1, after, before)
  }
}

export function cutOff(evidence: Evidence): Finding | undefined {
  const { events, levels, mono, rateHz } = evidence
  if (!events) return undefined
  const { startFrame, endFrame } = events.steps
  const odds = cutOdds(evidence, events)
  // A gate opens on speech, and a synthesiser starts with it. Padding does not mend the end of a take with a room.
  const padding = limits.paddingSeconds * rateHz
  const start = odds.start > eventLimits.cut.odds && startFrame < (levels.isGated ? 1 : padding)
  const end = odds.end > eventLimits.cut.odds && !(levels.isGated && mono.length - endFrame > padding)
  if (!start && !end) return undefined
  const width = Math.min(endFrame - startFrame, Math.round(cutSpanSeconds * rateHz))
  const spans = [
    ...(start ? [{ startFrame, endFrame: startFrame + width }] : []),
    ...(end ? [{ startFrame: endFrame - width, endFrame }] : [])
  ]
  const where = start && end ? 'starts and ends' : start ? 'starts' : 'ends'
  const isDoubtful = odds.isTrimmed && !(end && odds.end > eventLimits.cut.sureOdds)
  return found('cut-off', `The take ${where} ${isDoubtful ? tightTrim : 'in the middle of speech'}`, spans)
}

/** Only what lies between the first word and the last counts. In a loud room it may be the room's doing. */
export function disturbed({ events, words, measures }: Evidence): Finding | undefined {
  if (!events || words.length === 0) return undefined
  const within = { startStep: words[0].startStep, endStep: words.at(-1)!.endStep }
  const isWhispered = voicedSeconds(events) < limits.leastVoicedShare * sumBy(words, stepsIn) * stepSeconds
  const { start, end } = eventLimits.edgeSteps
  const inner = { startStep: within.startStep + start, endStep: within.endStep - end }
  const sounds = isWhispered ? [] : runsAbove(events.otherSound, eventLimits.otherSound, inner)
  const voices = runsAbove(events.otherVoice, eventLimits.otherVoice, within)
  const runs = [...sounds, ...voices].sort((a, b) => a.startStep - b.startStep)
  if (runs.length === 0) return undefined
  const what = sounds.length > 0 ? 'Another sound' : 'Another voice'
  const spans = bridged(runs, disturbanceGapSteps).map((run) => spanOf(events, run))
  const isQuietRoom =
    (measures.snrDb ?? Infinity) >= (sounds.length > 0 ? limits.noisySnrDb.fault : limits.babbleSnrDb)
  return graded(isQuietRoom, found('disturbed', `${what} is heard within the speech`, spans))
}

/** A reader may rest between the sentences of a text. */
export function pause({ events, words, rateHz }: Evidence, text: string): Finding | undefined {
  if (!events) return undefined
  const parts = bridged(words, limits.longestPauseSeconds / stepSeconds)
  const total = sumBy(parts, stepsIn)
  const ends = sentenceEndShares(text)
  const spans = parts.slice(1).flatMap((next, index): FrameSpan[] => {
    const share = sumBy(parts.slice(0, index + 1), stepsIn) / total
    if (ends.some((end) => Math.abs(end - share) < sentenceEndReach)) return []
    return [spanOf(events, { startStep: parts[index].endStep, endStep: next.startStep })]
  })
  if (spans.length === 0) return undefined
  const seconds = Math.max(...spans.map(({ startFrame, endFrame }) => endFrame - startFrame)) / rateHz
  return found('pause', `A pause of ${seconds.toFixed(1)} s within the sentence`, spans)
}
