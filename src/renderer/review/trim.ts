import { defaultAudio } from '../../common/contracts/conversion'
import type { FrameSpan, Take } from '../../common/contracts/takes'

const shortestTrimSeconds = 0.05

/** What an export keeps of a take: the user's trim, or else its speech with the usual margin. */
export function keptSpan({ trim, speech, frames, rateHz }: Take): FrameSpan {
  if (trim || !speech) return trim ?? { startFrame: 0, endFrame: frames }
  const margin = Math.round((defaultAudio.trimSeconds ?? 0) * rateHz)
  return {
    startFrame: Math.max(0, speech.startFrame - margin),
    endFrame: Math.min(frames, speech.endFrame + margin)
  }
}

/** The span with one edge moved as near to `frame` as the take and the other edge allow. */
export function withEdge(
  { frames, rateHz }: Take,
  span: FrameSpan,
  edge: keyof FrameSpan,
  frame: number
): FrameSpan {
  const shortest = Math.round(shortestTrimSeconds * rateHz)
  return edge === 'startFrame'
    ? { ...span, startFrame: Math.max(0, Math.min(Math.round(frame), span.endFrame - shortest)) }
    : { ...span, endFrame: Math.min(frames, Math.max(Math.round(frame), span.startFrame + shortest)) }
}
