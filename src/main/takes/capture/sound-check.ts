import { findClipping } from '../../audio/analysis/clipping'
import { findHum } from '../../audio/analysis/hum'
import { envelopeOf, measureLevels } from '../../audio/analysis/levels'
import { toDb } from '../../audio/decibels'
import { loudnessLufs, samplePeak } from '../../audio/loudness'

export interface SoundSample {
  rateHz: number
  /** The speaker keeping still. */
  room: Float32Array
  /** The speaker reading a sentence. */
  speech: Float32Array
}

export interface SoundMeasures {
  hasSpeech: boolean
  /** Null for digital silence, which a muted input or a noise gate gives. */
  noiseDbfs: number | null
  speechDbfs: number
  loudnessLufs: number
  peakDbfs: number
  isClipped: boolean
  hum: { mainsHz: number; levelDbfs: number } | null
}

const leastDb = -120

/** Measures as the checks of a take do, so that the figures compare with those of earlier sessions. */
export function measureSound({ rateHz, room, speech }: SoundSample): SoundMeasures {
  const spoken = measureLevels(envelopeOf(speech, rateHz))
  const hum = findHum(room, rateHz)
  return {
    hasSpeech: spoken.soundSeconds >= 0.3,
    noiseDbfs: measureLevels(envelopeOf(room, rateHz)).noiseDbfs,
    speechDbfs: spoken.speechDbfs,
    loudnessLufs: Math.max(leastDb, loudnessLufs(speech, rateHz)),
    peakDbfs: Math.max(leastDb, toDb(samplePeak(speech))),
    isClipped: findClipping(speech, rateHz) !== undefined,
    hum: hum ? { mainsHz: hum.mainsHz, levelDbfs: hum.levelDbfs } : null
  }
}
