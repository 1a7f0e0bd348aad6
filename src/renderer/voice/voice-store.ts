import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Diphone } from '../../common/contracts/voice'
import { useQuery } from '../bridge/query'
import { call, type ResultOf } from '../bridge/studio'
import { useAttempt } from '../components/attempt'
import { onUndoOrRedo, useHistoryStore } from '../shell/history-store'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'

const wavHeaderBytes = 44

export type VoiceSpeaker = ResultOf<'voice.speakers'>[number]

/** The last thing that the preview said. */
export interface Spoken extends Omit<ResultOf<'voice.preview'>, 'wav'> {
  text: string
  samples: Float32Array
}

function samplesOf(wav: Uint8Array): Float32Array {
  const view = new DataView(wav.buffer, wav.byteOffset + wavHeaderBytes, wav.byteLength - wavHeaderBytes)
  return new Float32Array(view.byteLength / 2).map((_, frame) => view.getInt16(2 * frame, true) / 32768)
}

export const useVoiceStore = defineStore('voice', () => {
  const { data: speakers } = useQuery(
    ['voice', 'takes', 'script', 'language'],
    () => call('voice.speakers'),
    () => isShown('voice')
  )
  const recorded = computed(() => speakers.value?.filter(({ takes }) => takes > 0) ?? [])
  const chosenId = useViewSetting<number>('voice.speaker', 0)
  const speaker = computed<VoiceSpeaker | undefined>(
    () => recorded.value.find(({ id }) => id === chosenId.value) ?? recorded.value[0]
  )

  const text = ref('')
  const spoken = shallowRef<Spoken>()
  const mending = shallowRef<ResultOf<'voice.mend'>>()
  const history = useHistoryStore()
  let mendingStep: number | undefined
  const { attempt, isBusy: isSpeaking, failure: problem } = useAttempt()

  function forget(): void {
    spoken.value = mending.value = problem.value = undefined
  }
  watch(() => speaker.value?.id, forget)

  async function speak(): Promise<void> {
    if (!speaker.value || isSpeaking.value) return
    const [{ id }, said] = [speaker.value, text.value]
    await attempt(async () => {
      const { wav, ...rest } = await call('voice.preview', { speaker: id, text: said })
      forget()
      if (speaker.value?.id === id) spoken.value = { ...rest, text: said, samples: samplesOf(wav) }
    })
  }

  async function build(): Promise<void> {
    await call('voice.buildPreview', { speaker: speaker.value?.id })
    forget()
  }

  async function mend(diphones: Diphone[]): Promise<void> {
    if (!speaker.value) return
    mending.value = await call('voice.mend', { speaker: speaker.value.id, diphones })
    mendingStep = history.next.undo?.id
  }

  async function undoMending(): Promise<void> {
    if (mending.value?.prompts.length) await call('history.undo', { step: mendingStep })
    mending.value = undefined
  }

  onUndoOrRedo(() => (mending.value = undefined))

  return {
    speakers,
    recorded,
    chosenId,
    speaker,
    text,
    spoken,
    mending,
    isSpeaking,
    problem,
    speak,
    build,
    mend,
    undoMending
  }
})
