import type { Flag } from '../../../common/contracts/flags'
import { countOf, formatLevel } from '../../../common/format'
import type { Finding, FrameSpan, Measures } from '../../../common/contracts/takes'
import { findClipping } from '../../audio/analysis/clipping'
import { findDropouts } from '../../audio/analysis/dropouts'
import { findCutEdges } from '../../audio/analysis/edges'
import { type Envelope, envelopeOf } from '../../audio/analysis/envelope'
import { findHum } from '../../audio/analysis/hum'
import { type Levels, measureLevels } from '../../audio/analysis/levels'
import { medianPitchHz, trackPitch } from '../../audio/analysis/pitch'
import { toMono } from '../../audio/channels'
import { toDb } from '../../audio/decibels'
import { loudnessLufs, samplePeak } from '../../audio/loudness'
import { resample } from '../../audio/resample'
import { findSpeech } from '../../audio/trim'
import { limits } from './limits'

export interface Verdict {
  measures: Omit<Measures, 'pace'>
  speech: FrameSpan | null
  spokenSeconds: number | null
  findings: Finding[]
}

/** What all of the checks look at. */
interface Evidence {
  channels: Float32Array[]
  mono: Float32Array
  /** The mono signal at `lowRateHz`. */
  low: Float32Array
  rateHz: number
  envelope: Envelope
  levels: Levels
  measures: Verdict['measures']
}

/** Pitch and hum both start from this rate, so the full signal is filtered only once. */
const lowRateHz = 4000
const maxSpans = 40

/** Measures a take, and finds the flags that its sound alone can show. */
export function judgeAudio(
  { channels, rateHz }: { channels: Float32Array[]; rateHz: number },
  synthetic = false
): Verdict {
  const mono = toMono(channels)
  const low = resample(mono, rateHz, lowRateHz)
  const envelope = envelopeOf(mono, rateHz)
  const measured = measureLevels(envelope)
  const levels = synthetic ? { ...measured, noiseDbfs: null } : measured
  const measures = {
    peakDbfs: finite(toDb(Math.max(...channels.map(samplePeak)))),
    loudnessLufs: finite(loudnessLufs(mono, rateHz)),
    noiseDbfs: levels.noiseDbfs,
    snrDb: levels.noiseDbfs === null ? null : finite(levels.speechDbfs - levels.noiseDbfs),
    pitchHz: medianPitchHz(trackPitch(low, lowRateHz))
  }
  const evidence = { channels, mono, low, rateHz, envelope, levels, measures }
  const silence = silent(evidence)
  if (silence) return { measures, speech: null, spokenSeconds: null, findings: [silence] }

  const findings = [
    clipped(evidence) ?? loud(evidence),
    quiet(evidence),
    // A synthesiser has no room, no mains and no recorder to lose audio.
    ...(synthetic ? [] : [...background(evidence), cutOff(evidence), dropout(evidence)])
  ]
  const speech = findSpeech(mono, rateHz)
  return {
    measures,
    speech: speech ? { startFrame: speech.startFrame, endFrame: speech.endFrame } : null,
    spokenSeconds: levels.spokenSeconds || null,
    findings: findings.filter((finding) => finding !== undefined)
  }
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null
}

function found(flag: Flag, detail: string, spans?: FrameSpan[]): Finding {
  return spans ? { flag, detail, spans: spans.slice(0, maxSpans) } : { flag, detail }
}

/** A silent take is left out of exports, so anything that might be a voice, even one held vowel, is not silent. */
function silent({ levels, measures }: Evidence): Finding | undefined {
  if (!(levels.speechDbfs > limits.faintestSpeechDbfs)) return found('silent', 'There is next to no signal')
  const isHeldSound = (measures.pitchHz ?? 0) > 65 && levels.speechDbfs > limits.faintestToneDbfs
  if (levels.soundSeconds >= limits.shortestSpeechSeconds || isHeldSound) return undefined
  return found('silent', 'Nothing stands out from the noise')
}

function clipped({ channels, rateHz, measures }: Evidence): Finding | undefined {
  for (const channel of channels) {
    const clipping = findClipping(channel, rateHz)
    const ceilingDbfs = clipping ? toDb(clipping.ceiling) : -Infinity
    // An unused channel may rattle between two levels.
    if (!clipping || ceilingDbfs < measures.peakDbfs! - 20) continue
    const where = ceilingDbfs < -1 ? ` at ${formatLevel(ceilingDbfs, 'dBFS', 0)}, before a later gain` : ''
    return found(
      'clipped',
      `Peaks are cut flat in ${countOf(clipping.spans.length, 'place')}${where}`,
      clipping.spans
    )
  }
  return undefined
}

function loud({ measures: { peakDbfs } }: Evidence): Finding | undefined {
  if (peakDbfs === null || peakDbfs < limits.loudPeakDbfs) return undefined
  return found('loud', `The highest peak is at ${formatLevel(peakDbfs, 'dBFS')}`)
}

function quiet({ measures }: Evidence): Finding | undefined {
  const lufs = measures.loudnessLufs ?? -Infinity
  return lufs < limits.quietLufs
    ? found('quiet', `Its loudness is ${formatLevel(lufs, 'LUFS', 0)}`)
    : undefined
}

/** Noise that is mostly hum is reported as hum alone, which has other causes and cures. */
function background({ low, levels: { speechDbfs, noiseDbfs } }: Evidence): Finding[] {
  const findings: Finding[] = []
  const hum = findHum(low, lowRateHz)
  const faintestDbfs = Math.max(
    speechDbfs - limits.humBelowSpeechDb,
    (noiseDbfs ?? -Infinity) - limits.humBelowNoiseDb
  )
  const hasHum = hum !== undefined && hum.levelDbfs > faintestDbfs
  if (hasHum) findings.push(found('hum', `${hum.mainsHz} Hz hum at ${formatLevel(hum.levelDbfs, 'dBFS', 0)}`))
  if (noiseDbfs === null || speechDbfs - noiseDbfs >= limits.noisySnrDb) return findings
  if (hasHum && hum.levelDbfs > noiseDbfs - 5) return findings
  return [
    ...findings,
    found('noisy', `The voice is only ${formatLevel(speechDbfs - noiseDbfs, 'dB', 0)} above the noise`)
  ]
}

function cutOff({ envelope, levels, mono, rateHz }: Evidence): Finding | undefined {
  const { start, end } = findCutEdges(envelope, levels)
  if (!start && !end) return undefined
  const width = Math.min(mono.length, Math.round(0.05 * rateHz))
  const spans = [
    ...(start ? [{ startFrame: 0, endFrame: width }] : []),
    ...(end ? [{ startFrame: mono.length - width, endFrame: mono.length }] : [])
  ]
  const where = start && end ? 'starts and ends' : start ? 'starts' : 'ends'
  return found('cut-off', `The take ${where} in the middle of speech`, spans)
}

function dropout({ mono, rateHz, levels }: Evidence): Finding | undefined {
  const gaps = findDropouts(mono, rateHz, levels)
  if (gaps.length === 0) return undefined
  const lostMs = gaps.reduce((sum, gap) => sum + gap.endFrame - gap.startFrame, 0) / (rateHz / 1000)
  return found('dropout', `${countOf(gaps.length, 'gap')}, ${Math.round(lostMs)} ms in all`, gaps)
}
