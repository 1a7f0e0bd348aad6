import {
  describeDoubt,
  type Doubt,
  type Sensitivity,
  severityLimits,
  type Verdict,
  type WordEvidence
} from '../../common/contracts/labels'
import { type Finding, judgedSpan, type Take, type WordsState } from '../../common/contracts/takes'
import { correctedText } from './corrected-text'

type Judged = Pick<
  Take,
  'text' | 'heard' | 'flags' | 'dismissed' | 'rateHz' | 'frames' | 'trim' | 'speech' | 'synthetic'
>

/** Noise makes good words sound doubtful to the aligner, so in a noisy take a weaker doubt is only a warning. */
const sureInNoiseSeverity = 2.2
/** Most pauses inside a sentence are shorter, and the recorder's pre-roll and post-roll are not. */
const edgeSeconds = 0.3
const mostDetails = 3
const lostWordsDetails = {
  start: 'The take starts after its first words',
  end: 'The take ends before its last words'
}
const checkIsOff = 'The misread check is turned off.'

const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

/** The doubts that count at a sensitivity. */
export function weighDoubts(evidence: WordEvidence | undefined, sensitivity: Sensitivity): Verdict {
  const doubts = evidence?.doubts ?? []
  const unjudged = sensitivity === 'off' ? checkIsOff : evidence?.unjudged
  const doubtful = doubts
    .filter(({ severity }) => !unjudged && severity > severityLimits[sensitivity])
    .sort((first, second) => first.from - second.from)
  return { misread: doubtful.length > 0, severity: doubts[0]?.severity ?? 0, doubtful, unjudged }
}

/** Whether a take says its text, and its findings of `misread` and of words that were cut off. */
export function judgeWords(
  take: Judged,
  evidence: WordEvidence | undefined,
  sensitivity: Sensitivity
): { state: WordsState; findings: Finding[] } {
  const { misread, severity, doubtful, unjudged } = weighDoubts(evidence, sensitivity)
  if (unjudged) return { state: 'not-judged', findings: [] }
  if (!evidence) return { state: 'unchecked', findings: [] }
  if (!misread) return { state: 'right', findings: [] }
  const isNoisy = [...take.flags, ...take.dismissed].includes('noisy')
  if (isNoisy && !evidence.isRecognised && severity <= sureInNoiseSeverity)
    return { state: 'not-judged', findings: [{ ...misreading(take, doubtful), severity: 'warning' }] }
  const heard =
    evidence.isRecognised && take.heard ? correctedText(take.text, take.heard, doubtful) : undefined
  const finding = { ...misreading(take, doubtful), heard }
  return { state: 'wrong', findings: [finding, ...lostWords(take, doubtful)] }
}

function misreading({ text }: Judged, doubtful: Doubt[]): Finding {
  const details = new Set(doubtful.map((doubt) => describeDoubt(doubt, text)))
  return {
    flag: 'misread',
    detail: [...details].slice(0, mostDetails).join('; '),
    spans: doubtful
      .filter(({ startFrame, endFrame }) => endFrame > startFrame)
      .map(({ startFrame, endFrame }) => ({ startFrame, endFrame }))
  }
}

/**
 * A cut that falls in a pause leaves no trace in the sound. It shows in the words: those at one end of the text are
 * missing, and the speech reaches that end of the kept audio.
 */
function lostWords(take: Judged, doubtful: Doubt[]): Finding[] {
  const { text, speech, rateHz, synthetic } = take
  if (!speech || synthetic) return []
  const { startFrame, endFrame } = judgedSpan(take)
  const edge = Math.min(endFrame - startFrame, Math.round(edgeSeconds * rateHz))
  const skipped = doubtful.filter(({ kind }) => kind === 'skipped')
  const cutAt = (end: 'start' | 'end', frame: number): Finding[] => [
    { flag: 'cut-off', detail: lostWordsDetails[end], spans: [{ startFrame: frame, endFrame: frame + edge }] }
  ]
  if (speech.startFrame < startFrame + edge && skipped.some(({ from }) => !hasWords(text.slice(0, from))))
    return cutAt('start', startFrame)
  if (speech.endFrame > endFrame - edge && skipped.some(({ to }) => !hasWords(text.slice(to))))
    return cutAt('end', endFrame - edge)
  return []
}

/** Tells a cut that was heard in the sound from one that the words gave away. */
export function isHeardCut({ flag, detail }: Finding): boolean {
  return flag === 'cut-off' && !Object.values(lostWordsDetails).includes(detail)
}
