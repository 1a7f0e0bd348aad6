import { computed, type ComputedRef } from 'vue'
import type { SpeakerView } from '../../common/contracts/booth'
import { useDoubtfulWords } from '../components/labels/doubts'
import { useBoothStore } from './booth-store'
import { useInputStore } from './input-store'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'
import { useTakeStore } from './take-store'
import type { Message } from './verdict'

export const deadInputText =
  'The microphone gives no sound. Check that it is not muted, and that the right one is chosen. If it has a noise gate, just speak.'

/** What the speaker sees, on Record and in the speaker window alike. */
export function useSpeakerView(): ComputedRef<SpeakerView> {
  const boothSettings = useBoothSettings()
  const booth = useBoothStore()
  const input = useInputStore()
  const prompts = usePromptStore()
  const takes = useTakeStore()
  const doubtful = useDoubtfulWords(() => takes.shown)

  function inputMessage(): Message | undefined {
    if (input.failure) return { tone: 'error', title: 'Please wait.', text: input.failure }
    return input.isDead ? { tone: 'error', title: 'No sound.', text: deadInputText } : undefined
  }

  return computed(() => {
    const { current, counts } = prompts
    const { mode, moveOn, showTranscription, promptSizePx, showProgress, redAlert } = boothSettings.settings
    const next = mode === 'manual' && !moveOn ? prompts.neighbour(1) : prompts.upcoming

    return {
      phase: booth.phase,
      prompt: current && {
        text: current.text,
        transcription: (showTranscription && current.transcription) || undefined,
        unwanted: current.unwanted
      },
      nextText: next?.text,
      doubtful: takes.shown?.text === current?.text ? doubtful.value : [],
      recorded: counts.recorded,
      total: counts.total,
      secondsLeft: Math.round(counts.secondsLeft),
      display: { promptSizePx, showProgress, redAlert },
      message: inputMessage() ?? booth.message
    }
  })
}
