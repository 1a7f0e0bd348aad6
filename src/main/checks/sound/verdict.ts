import type { Finding, FrameSpan } from '../../../common/contracts/takes'
import { type Channels, type Evidence, gatherEvidence, secondsIn } from './evidence'
import { cutOff, disturbed, pause, silent } from './reading'
import { background, clipped, dropout, loud, muffled, quiet } from './recording'

export interface Verdict {
  measures: Evidence['measures']
  speech: FrameSpan | null
  /** The length of the speech, not counting pauses. */
  spokenSeconds: number | null
  findings: Finding[]
}

/** What is known of a take besides its audio. */
export interface Circumstances {
  synthetic?: boolean
  text?: string
  /** The noise of the whole recording, where the audio is only a part of it. */
  noiseDbfs?: number
}

/** Measures a take, and finds the flags that its sound alone can show. */
export function judgeAudio(
  audio: Channels,
  { synthetic, text = '', noiseDbfs }: Circumstances = {}
): Verdict {
  const evidence = gatherEvidence(audio, synthetic ? null : noiseDbfs)
  const { measures, speech } = evidence
  const silence = silent(evidence, text)
  if (silence) return { measures, speech: null, spokenSeconds: null, findings: [silence] }

  const levels = [clipped(evidence) ?? loud(evidence), quiet(evidence)]
  // A synthesiser has no room, no mains, no microphone and no recorder to lose audio.
  const others = synthetic
    ? []
    : [
        ...background(evidence),
        cutOff(evidence),
        dropout(evidence),
        disturbed(evidence),
        pause(evidence, text),
        muffled(evidence)
      ]
  return {
    measures,
    speech: speech ? { startFrame: speech.startFrame, endFrame: speech.endFrame } : null,
    spokenSeconds: speech ? secondsIn(speech.stretches, audio.rateHz) : null,
    findings: [...levels, ...others].filter((finding) => finding !== undefined)
  }
}
