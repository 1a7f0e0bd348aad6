import type { SpeakerView } from '../../common/contracts/booth'
import { type Flag, flagInfo } from '../../common/contracts/flags'
import { heardText, type Take } from '../../common/contracts/takes'
import { mostAttempts, type NextStep } from '../capture/next-step'

export type Message = NonNullable<SpeakerView['message']>

/** These come from the set-up and not from the reading, so they are said once for a recording session. */
export const steadyFlags: Flag[] = ['hum', 'muffled']

export interface Circumstances {
  /** Another prompt is on show, so the take's own is named. */
  isElsewhere?: boolean
  step?: NextStep
  /** The steady flags that no earlier take of the recording session had. */
  newlySteady?: Flag[]
  isBeingChecked?: boolean
  /** Its verdict came after the booth had moved on, and its prompt will come again. */
  isBroughtBack?: boolean
  /** Why the words are not judged, as a sentence. */
  unjudged?: string
}

const sequels: Partial<Record<NextStep, string>> = {
  'ask-again': 'Please read it again.',
  'give-up': `After ${mostAttempts} tries it waits in the retake queue.`,
  'let-pass': 'Most takes are getting this flag, so it is left for Review.',
  stop: 'Recording has stopped.'
}

/** Why a take has a flag, and what to do about it. */
export function explainFlag(take: Take, flag: Flag): string {
  const { meaning, advice } = flagInfo[flag]
  const detail = flag === 'misread' && take.findings.find((finding) => finding.flag === flag)?.detail
  if (!detail) return `${meaning} ${advice}`
  const heard = heardText(take)
  return heard ? `${detail}. Heard: “\u2068${heard}\u2069”` : `${detail}.`
}

/** The one flag of a take to speak of: its worst fault, or else its worst warning. */
export function foremostFlag({ flags, faults }: Take, newlySteady: Flag[]): Flag | undefined {
  return [...faults, ...flags].find((flag) => !steadyFlags.includes(flag) || newlySteady.includes(flag))
}

function onTheWords(take: Take, { isBeingChecked, unjudged }: Circumstances): string {
  if (!take.measures) return 'It is not checked yet.'
  if (take.words === 'not-judged') return `Its words are not judged. ${unjudged ?? ''}`.trim()
  if (isBeingChecked) return 'Checking the words…'
  if (take.words === 'unchecked') return 'Its words are not checked yet.'
  return take.flags.length > 0 ? 'No new fault was found.' : 'No fault was found.'
}

/** What the speaker is told of a take. It is green only once the words are known to be right. */
export function verdictOn(take: Take, circumstances: Circumstances = {}): Message {
  const { isElsewhere, isBroughtBack, step, newlySteady = [] } = circumstances
  const saved = `Take ${take.number}${isElsewhere ? ` of ${take.promptName}` : ''} is saved.`
  const flag = foremostFlag(take, newlySteady)
  const tone = take.words === 'right' && !circumstances.isBeingChecked ? 'good' : 'info'
  const repair = take.repaired ? 'It is trimmed to your whole reading, which Review can change. ' : ''
  if (!flag) return { tone, title: saved, text: repair + onTheWords(take, circumstances) }
  const isFault = take.faults.includes(flag)
  const sequel = isBroughtBack ? `${take.promptName} will be asked again.` : step && sequels[step]
  return {
    tone: isFault ? 'warning' : tone,
    title: `${flagInfo[flag].label}. ${(isFault && sequel) || saved}`,
    text: repair + explainFlag(take, flag)
  }
}
