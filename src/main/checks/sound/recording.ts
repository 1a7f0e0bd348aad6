// What is wrong with the gain, the room, the microphone or the recorder.
import type { Finding, FrameSpan } from '../../../common/contracts/takes'
import { countOf, formatLevel } from '../../../common/format'
import { bandwidthHz } from '../../audio/analysis/bandwidth'
import { findClipping } from '../../audio/analysis/clipping'
import { findDropouts } from '../../audio/analysis/dropouts'
import { findHum } from '../../audio/analysis/hum'
import { toDb } from '../../audio/decibels'
import { lowRateHz } from '../../audio/events/steps'
import { type Evidence, found, graded, secondsIn } from './evidence'
import { limits } from './limits'

/** What lies before or after the speech is trimmed off. */
function withinSpeech({ speech }: Evidence, spans: FrameSpan[]): FrameSpan[] {
  return spans.filter(
    (span) => !speech || (span.endFrame >= speech.startFrame && span.startFrame <= speech.endFrame)
  )
}

export function clipped(evidence: Evidence): Finding | undefined {
  const { channels, rateHz, measures } = evidence
  for (const channel of channels) {
    const clipping = findClipping(channel, rateHz)
    const ceilingDbfs = clipping ? toDb(clipping.ceiling) : -Infinity
    if (!clipping || ceilingDbfs < measures.peakDbfs! - limits.unusedChannelDb) continue
    const where = ceilingDbfs < -1 ? ` at ${formatLevel(ceilingDbfs, 'dBFS', 0)}, before a later gain` : ''
    const heard = withinSpeech(evidence, clipping.spans)
    return graded(
      heard.length >= limits.clipping.places || secondsIn(heard, rateHz) >= limits.clipping.seconds,
      found(
        'clipped',
        `Peaks are cut flat in ${countOf(clipping.spans.length, 'place')}${where}`,
        clipping.spans
      )
    )
  }
  return undefined
}

export function loud({ measures: { peakDbfs } }: Evidence): Finding | undefined {
  if (peakDbfs === null || peakDbfs < limits.loudPeakDbfs) return undefined
  return found('loud', `The highest peak is at ${formatLevel(peakDbfs, 'dBFS')}`)
}

export function quiet({ measures }: Evidence): Finding | undefined {
  const lufs = measures.loudnessLufs ?? -Infinity
  if (lufs >= limits.quietLufs.warning) return undefined
  return graded(
    lufs < limits.quietLufs.fault,
    found('quiet', `Its loudness is ${formatLevel(lufs, 'LUFS', 0)}`)
  )
}

/** Noise that is mostly hum is reported as hum alone, which has other causes and cures. */
export function background({ events, levels: { speechDbfs, noiseDbfs } }: Evidence): Finding[] {
  const findings: Finding[] = []
  const hum = events && findHum(events.steps.low, lowRateHz)
  const faintestDbfs = Math.max(
    speechDbfs - limits.humBelowSpeechDb.warning,
    (noiseDbfs ?? -Infinity) - limits.humBelowNoiseDb
  )
  const hasHum = hum !== undefined && hum.levelDbfs > faintestDbfs
  if (hasHum) {
    const detail = `${hum.mainsHz} Hz hum at ${formatLevel(hum.levelDbfs, 'dBFS', 0)}`
    findings.push(graded(hum.levelDbfs > speechDbfs - limits.humBelowSpeechDb.fault, found('hum', detail)))
  }
  if (noiseDbfs === null || (hasHum && hum.levelDbfs > noiseDbfs - limits.humIsNoiseDb)) return findings
  const snrDb = speechDbfs - noiseDbfs
  if (snrDb >= limits.noisySnrDb.warning) return findings
  const detail = `The voice is only ${formatLevel(snrDb, 'dB', 0)} above the noise`
  return [...findings, graded(snrDb < limits.noisySnrDb.fault, found('noisy', detail))]
}

export function dropout(evidence: Evidence): Finding | undefined {
  const { mono, rateHz, levels } = evidence
  const gaps = findDropouts(mono, rateHz, levels)
  if (gaps.length === 0) return undefined
  const detail = `${countOf(gaps.length, 'gap')}, ${Math.round(1000 * secondsIn(gaps, rateHz))} ms in all`
  return graded(withinSpeech(evidence, gaps).length > 0, found('dropout', detail, gaps))
}

/** A file at 16 kHz holds all that its rate allows. One at 8 kHz does too, but that is too little for a voice. */
export function muffled({ mono, rateHz, speech }: Evidence): Finding | undefined {
  if (!speech) return undefined
  const { startFrame, endFrame } = speech
  const hz = bandwidthHz(mono.subarray(startFrame, endFrame), rateHz)
  const { narrow, wide } = limits.muffledHz
  if (hz > (rateHz / 2 > wide ? wide : narrow)) return undefined
  return found('muffled', `The speech ends at ${Math.round(hz / 500) / 2} kHz`, [{ startFrame, endFrame }])
}
