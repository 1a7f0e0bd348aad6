import type { SpeakerId } from '../../../common/contracts/ids'
import type { Labels, TextSpan, WordEvidence } from '../../../common/contracts/labels'
import type { FrameSpan } from '../../../common/contracts/takes'
import type { Database } from '../../project/database'
import { spokenInputs, type TakeInput } from '../../takes/inputs'
import { labelsOf } from '../labels/store'
import { combineEvidence } from './combine'
import { type HearingEvidence, storedEvidence } from './store'

type Reader = (take: TakeInput) => WordEvidence | undefined

/** How many of a speaker's takes, spread over all, show how well the recogniser hears them. */
const sampledTakes = 60

function locator(db: Database, take: TakeInput): (span: TextSpan) => FrameSpan {
  let words: Labels['words'] | undefined
  return ({ from, to }) => {
    words ??= labelsOf(db, take.id)?.words ?? []
    const within = words.filter((word) => word.from < to && word.to > from)
    return within.length > 0
      ? { startFrame: within[0].startFrame, endFrame: within.at(-1)!.endFrame }
      : take.kept
  }
}

/** Adds what a recogniser has heard to the aligner's evidence, for the speakers whom it hears well enough. */
export function withHearings(db: Database, alignedOf: Reader): Reader {
  const hearingOf = storedEvidence(db)
  const samples = new Map<SpeakerId, HearingEvidence[]>()

  function sampleOf(speaker: SpeakerId): HearingEvidence[] {
    if (!samples.has(speaker)) {
      const takes = spokenInputs({ db }, speaker)
      const step = Math.ceil(takes.length / sampledTakes)
      samples.set(
        speaker,
        takes.flatMap((take, at) => (at % step === 0 && hearingOf(take)) || [])
      )
    }
    return samples.get(speaker)!
  }

  return (take) => {
    const aligned = alignedOf(take)
    // The signs were weighed on human voices.
    const hearing = aligned && !take.synthetic && hearingOf(take)
    if (!hearing) return aligned
    return combineEvidence(aligned, hearing, () => sampleOf(take.speaker), locator(db, take))
  }
}
