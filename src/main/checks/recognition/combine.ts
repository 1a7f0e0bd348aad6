import type { Doubt, TextSpan, WordEvidence } from '../../../common/contracts/labels'
import type { FrameSpan } from '../../../common/contracts/takes'
import { median } from '../../../common/statistics'
import type { HearingEvidence } from './store'

/** The log odds above which a word is a misread, and how many more make its severity e times as great. */
const odds = { misread: 1, perSeverity: 4 }
const mostSeverity = 10
/** No sensitivity flags a weaker doubt. */
const notableSeverity = 0.3
/** A speaker whose takes usually fit worse than this is beyond the recogniser. */
const usableMisfit = 0.75
/** A take that fits this badly has another text altogether. */
const otherText = { misfit: 0.85, severity: 5 }
/** What is left of the aligner's doubt of words that the recogniser is sure of. */
const cleared = { odds: -3, share: 0.5 }

/**
 * Whether the recogniser has a say on a take: it must have heard well either that take or most of the speaker's.
 * One take that fits badly is counted in beforehand.
 */
export function isTrusted({ misfit }: HearingEvidence, speakers: () => HearingEvidence[]): boolean {
  if (misfit === null) return false
  return (
    misfit < usableMisfit || median([1, ...speakers().flatMap((each) => each.misfit ?? [])]) < usableMisfit
  )
}

const overlaps = (first: TextSpan, second: TextSpan): boolean =>
  first.from < second.to && second.from < first.to

/** Both kinds of evidence as one. `locate` gives the time of a stretch of the text. */
export function combineEvidence(
  aligned: WordEvidence,
  { misfit, words }: HearingEvidence,
  locate: (span: TextSpan) => FrameSpan
): WordEvidence {
  if (misfit === null) return aligned
  const scored = words.map(([from, to, kind, score]) => ({ from, to, kind, score }))
  const own = scored
    .map(({ score, ...place }) => ({
      ...place,
      severity: Math.min(Math.exp((score - odds.misread) / odds.perSeverity), mostSeverity)
    }))
    .filter(({ severity }) => severity > notableSeverity)
  if (misfit > otherText.misfit)
    own.push({ from: words[0][0], to: words.at(-1)![1], kind: 'changed', severity: otherText.severity })
  const aligners = (aligned.unjudged ? [] : aligned.doubts).map((doubt): Doubt => {
    const isSure =
      doubt.kind !== 'added' && scored.every((word) => !overlaps(word, doubt) || word.score < cleared.odds)
    return isSure ? { ...doubt, severity: doubt.severity * cleared.share } : doubt
  })
  const doubts = [...aligners, ...own.map((doubt) => ({ ...doubt, ...locate(doubt) }))].sort(
    (first, second) => second.severity - first.severity
  )
  return {
    doubts: doubts.filter((doubt, at) => !doubts.slice(0, at).some((worse) => overlaps(worse, doubt))),
    reading: aligned.unjudged ? undefined : aligned.reading,
    isRecognised: true
  }
}
