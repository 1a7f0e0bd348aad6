import type { SoundAdvice } from '../../common/contracts/booth'
import { flagInfo } from '../../common/contracts/flags'
import { formatLevel } from '../../common/format'
import type { SessionSummary } from '../../common/contracts/review'
import { upperMedian } from '../../common/statistics'
import type { SoundMeasures } from './sound-check'

/** Peaks between these leave room for a louder sentence, and keep the voice well above the converter's noise. */
const peakRangeDbfs = { low: -18, aim: -9, high: -3 }
/** Makers of custom voices ask for 35 dB between voice and noise, and warn under 20. */
const snrDb = { good: 35, poor: 20 }
/** Differences between sessions that a listener notices. */
const driftDb = { loudness: 3, noise: 6 }

function decibels(value: number): string {
  return `${Math.round(Math.abs(value))} dB`
}

function levelAdvice({ peakDbfs, flags }: SoundMeasures): SoundAdvice {
  const peaks = `Peaks reach ${formatLevel(peakDbfs, 'dBFS', 0)}.`
  const change = decibels(Math.max(3, Math.abs(peakRangeDbfs.aim - peakDbfs)))
  const problem = (title: string, text: string): SoundAdvice => ({
    topic: 'level',
    isFine: false,
    title,
    text
  })
  if (flags.includes('clipped'))
    return problem('The voice is distorted', `${peaks} ${flagInfo.clipped.advice}`)
  if (peakDbfs > peakRangeDbfs.high)
    return problem('Too loud', `${peaks} Turn the microphone’s gain down by about ${change}.`)
  if (peakDbfs < peakRangeDbfs.low || flags.includes('quiet')) {
    return problem(
      'Too quiet',
      `${peaks} Turn the microphone’s gain up by about ${change}, or move closer: a hand’s length is right.`
    )
  }
  return {
    topic: 'level',
    isFine: true,
    title: 'The level is right',
    text: `${peaks} Leave the gain as it is.`
  }
}

function noiseAdvice({ noiseDbfs, speechDbfs }: SoundMeasures): SoundAdvice {
  if (noiseDbfs === null) {
    const text =
      'Something cuts the sound between words. Switch off any noise gate or noise removal in the microphone’s or the system’s settings.'
    return { topic: 'noise', isFine: false, title: 'The pauses are perfectly silent', text }
  }
  const snr = speechDbfs - noiseDbfs
  const figures = `The room is at ${formatLevel(noiseDbfs, 'dBFS', 0)}, ${decibels(snr)} below the voice.`
  if (snr >= snrDb.good) return { topic: 'noise', isFine: true, title: 'The room is quiet', text: figures }
  const title = snr < snrDb.poor ? 'The room is too noisy' : 'The room could be quieter'
  return {
    topic: 'noise',
    isFine: false,
    title,
    text: `${figures} Aim for ${snrDb.good} dB. ${flagInfo.noisy.advice}`
  }
}

function humAdvice({ flags }: SoundMeasures): SoundAdvice[] {
  if (!flags.includes('hum')) return []
  return [{ topic: 'hum', isFine: false, title: 'There is mains hum', text: flagInfo.hum.advice }]
}

function bandwidthAdvice({ flags }: SoundMeasures): SoundAdvice[] {
  if (!flags.includes('muffled')) return []
  return [{ topic: 'bandwidth', isFine: false, title: 'The voice is muffled', text: flagInfo.muffled.advice }]
}

/** The middle one of the sessions' own medians. */
function usual(sessions: SessionSummary[], measure: 'loudnessLufs' | 'noiseDbfs'): number | undefined {
  return upperMedian(sessions.flatMap(({ measures }) => measures[measure]?.median ?? []))
}

function driftAdvice(now: SoundMeasures, sessions: SessionSummary[]): SoundAdvice[] {
  const loudness = usual(sessions, 'loudnessLufs')
  if (loudness === undefined) return []
  const noise = usual(sessions, 'noiseDbfs')
  const louder = now.loudnessLufs - loudness
  // Gain moves the noise along with the voice, and is not the room's doing.
  const noisier =
    noise === undefined || now.noiseDbfs === null ? 0 : now.noiseDbfs - noise - Math.max(0, louder)
  const earlier = sessions.length === 1 ? 'the earlier session' : `the ${sessions.length} earlier sessions`
  const advice: SoundAdvice[] = []
  if (Math.abs(louder) >= driftDb.loudness) {
    const title = `${decibels(louder)} ${louder > 0 ? 'louder' : 'quieter'} than in ${earlier}`
    const text = `Sit as you did then, or turn the gain ${louder > 0 ? 'down' : 'up'} by that much, so that all takes sound alike.`
    advice.push({ topic: 'earlier', isFine: false, title, text })
  }
  if (noisier >= driftDb.noise) {
    const title = `${decibels(noisier)} more noise than in ${earlier}`
    advice.push({
      topic: 'earlier',
      isFine: false,
      title,
      text: 'Look for what is new: a fan, an open window, a charger.'
    })
  }
  if (advice.length > 0) return advice
  return [
    {
      topic: 'earlier',
      isFine: true,
      title: `It matches ${earlier}`,
      text: 'The voice and the room are at their usual levels.'
    }
  ]
}

/** Says in plain words what to change, if anything. */
export function adviseOnSound(measures: SoundMeasures, sessions: SessionSummary[]): SoundAdvice[] {
  if (measures.flags.includes('silent')) {
    return [{ topic: 'level', isFine: false, title: 'No speech was heard', text: flagInfo.silent.advice }]
  }
  return [
    levelAdvice(measures),
    noiseAdvice(measures),
    ...humAdvice(measures),
    ...bandwidthAdvice(measures),
    ...driftAdvice(measures, sessions)
  ]
}
