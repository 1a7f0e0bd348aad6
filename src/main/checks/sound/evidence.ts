import type { Flag } from '../../../common/contracts/flags'
import type { Finding, FrameSpan, Measures } from '../../../common/contracts/takes'
import { type Run, runsWhere, stepsIn, wholeOf } from '../../../common/runs'
import { sumBy } from '../../../common/statistics'
import { medianPitchHz } from '../../audio/analysis/pitch'
import { toMono } from '../../audio/channels'
import { toDb } from '../../audio/decibels'
import { type Events, hearEvents, runsAbove } from '../../audio/events/events'
import { digitalSilenceDbfs, type Levels, measureLevels } from '../../audio/levels'
import { loudnessLufs, samplePeak } from '../../audio/loudness'
import type { Audio } from '../../audio/read'
import { signalOf } from '../../audio/signal'
import { findSpeechIn, type Speech } from '../../audio/trim'
import { eventLimits } from './limits'

export type Channels = Pick<Audio, 'channels' | 'rateHz'>

/** What all of the checks of a take's sound look at. */
export interface Evidence extends Channels {
  mono: Float32Array
  levels: Levels
  /** What trimming would keep. */
  speech?: Speech
  events?: Events
  /** The steps of `events` in which there is speech. */
  words: Run[]
  measures: Omit<Measures, 'pace'>
}

const maxSpans = 40
/** A sound stands out from the noise, lies within range of the speech, and is longer than a click. */
const sound = { aboveNoiseDb: 5, belowSpeechDb: 25, steps: 8, gapSteps: 1 }

/** `noiseDbfs` takes the place of what the audio itself shows. */
export function gatherEvidence({ channels, rateHz }: Channels, noiseDbfs?: number | null): Evidence {
  const mono = toMono(channels)
  const signal = signalOf(mono, rateHz)
  const own = measureLevels(signal)
  const levels = noiseDbfs === undefined ? own : { ...own, noiseDbfs }
  const events = hearEvents(mono, rateHz)
  return {
    channels,
    rateHz,
    mono,
    levels,
    speech: findSpeechIn(signal, own),
    events,
    words: events ? runsAbove(events.speech, eventLimits.speech) : [],
    measures: {
      peakDbfs: finite(toDb(Math.max(...channels.map(samplePeak)))),
      loudnessLufs: finite(loudnessLufs(mono, rateHz)),
      noiseDbfs: levels.noiseDbfs,
      snrDb: levels.noiseDbfs === null ? null : finite(levels.speechDbfs - levels.noiseDbfs),
      pitchHz: events ? medianPitchHz(events.pitch) : null
    }
  }
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null
}

/** The time during which something stands out from the noise. */
export function soundSeconds({ levels, rateHz }: Evidence): number {
  const { whole, hopFrames, noiseDbfs, speechDbfs } = levels
  const leastDbfs = Math.max(
    (noiseDbfs ?? digitalSilenceDbfs) + sound.aboveNoiseDb,
    speechDbfs - sound.belowSpeechDb
  )
  const lengths = runsWhere(wholeOf(whole), (step) => whole[step] > leastDbfs, sound.gapSteps).map(stepsIn)
  return (sumBy(lengths, (steps) => (steps >= sound.steps ? steps : 0)) * hopFrames) / rateHz
}

export function secondsIn(spans: FrameSpan[], rateHz: number): number {
  return sumBy(spans, ({ startFrame, endFrame }) => endFrame - startFrame) / rateHz
}

export function found(flag: Flag, detail: string, spans?: FrameSpan[]): Finding {
  return spans ? { flag, detail, spans: spans.slice(0, maxSpans) } : { flag, detail }
}

/** Makes a finding of a flag that is usually a fault a warning, unless it `isFault`. */
export function graded(isFault: boolean, finding: Finding): Finding {
  return isFault ? finding : { ...finding, severity: 'warning' }
}
