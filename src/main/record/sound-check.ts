import type { Flag } from '../../common/contracts/flags'
import { measureLevels } from '../audio/levels'
import { signalOf } from '../audio/signal'
import { judgeAudio } from '../checks/sound/verdict'

export interface SoundSample {
  rateHz: number
  /** The speaker keeping still. */
  room: Float32Array
  /** The speaker reading a sentence. */
  speech: Float32Array
}

export interface SoundMeasures {
  /** Those that the reading would get as a take. */
  flags: Flag[]
  /** Null for digital silence, which a muted input or a noise gate gives. */
  noiseDbfs: number | null
  speechDbfs: number
  loudnessLufs: number
  peakDbfs: number
}

const leastDb = -120

/** Measures with the checks of a take, so that the figures compare with those of earlier sessions. */
export function measureSound({ rateHz, room, speech }: SoundSample): SoundMeasures {
  const { measures, findings } = judgeAudio({ rateHz, channels: [speech] })
  return {
    flags: findings.map(({ flag }) => flag),
    noiseDbfs: measureLevels(signalOf(room, rateHz)).noiseDbfs,
    speechDbfs: measureLevels(signalOf(speech, rateHz)).speechDbfs,
    loudnessLufs: measures.loudnessLufs ?? leastDb,
    peakDbfs: measures.peakDbfs ?? leastDb
  }
}
