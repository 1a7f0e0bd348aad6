import type { SpeakerView } from '../../common/contracts/booth'
import { flagInfo, hasFault } from '../../common/contracts/flags'
import type { Take } from '../../common/contracts/takes'
import { mostAttempts, type NextStep } from '../capture/next-step'

export type Message = NonNullable<SpeakerView['message']>

const sequels: Partial<Record<NextStep, string>> = {
  'ask-again': 'Please read it again.',
  'give-up': `After ${mostAttempts} tries it waits in the retake queue.`,
  stop: 'Recording has stopped.'
}

/** What the speaker is told of a take. `isElsewhere` names its prompt, for when another one is on show. */
export function verdictOn(take: Take, isElsewhere: boolean, step?: NextStep): Message {
  const saved = `Take ${take.number}${isElsewhere ? ` of ${take.promptName}` : ''} is saved.`
  if (take.flags.length === 0) {
    return {
      tone: 'good',
      title: saved,
      text: take.measures ? 'No fault was found.' : 'It is not checked yet.'
    }
  }
  const { label, meaning, advice } = flagInfo[take.flags[0]]
  const misreading =
    take.flags[0] === 'misread' && take.findings.find(({ flag }) => flag === 'misread')?.detail
  const sequel = hasFault(take.flags) && step && sequels[step]
  return {
    tone: hasFault(take.flags) ? 'warning' : 'good',
    title: `${label}. ${sequel || saved}`,
    text: misreading ? `${misreading}.` : `${meaning} ${advice}`
  }
}
