import type { SpeakerView } from '../../common/booth'
import { flagInfo, hasFault } from '../../common/flags'
import type { Take } from '../../common/takes'
import { mostAttempts, type NextStep } from '../capture/next-step'

export type Message = NonNullable<SpeakerView['message']>

const sequels: Partial<Record<NextStep, string>> = {
  'ask-again': 'Please read it again.',
  'give-up': `After ${mostAttempts} tries it waits in the retake queue.`,
  stop: 'Recording has stopped.'
}

/** What the speaker is told of a take. `isElsewhere` names its prompt, for when another one is on show. */
export function verdictOn(take: Take, isElsewhere: boolean, step?: NextStep): Message {
  const subject = isElsewhere ? `Take ${take.number} of ${take.promptName}` : `Take ${take.number}`
  const [worst] = take.flags
  if (!worst) {
    const outcome = take.measures ? 'and sounds good' : 'but not checked yet'
    return { tone: 'good', text: `${subject} is saved, ${outcome}.` }
  }
  const { label, meaning, advice } = flagInfo[worst]
  const parts = [`${subject} is saved. ${label}: ${meaning}`, advice, step && sequels[step]]
  return { tone: hasFault(take.flags) || step === 'stop' ? 'warning' : 'good', text: parts.filter(Boolean).join(' ') }
}
