import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { TakeId } from '../../common/contracts/ids'
import { judgedSpan, type Take } from '../../common/contracts/takes'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { type Sound, playUnrecorded } from '../capture/cues'
import { isShown } from '../shell/router'
import { useInputStore } from './input-store'
import { usePromptStore } from './prompt-store'

/** The kept part of a take, or all from a chosen place on. */
export async function soundOf(take: Take, fromSeconds?: number): Promise<Sound> {
  const { rateHz, samples } = await call('takes.audio', { take: take.id })
  const { startFrame, endFrame } = judgedSpan(take)
  const part =
    fromSeconds === undefined
      ? samples.subarray(startFrame, endFrame)
      : samples.subarray(Math.round(fromSeconds * rateHz))
  return { rateHz, channels: [part] }
}

/** The takes on show under the prompt, and their playback. */
export const useTakeStore = defineStore('record.takes', () => {
  const prompts = usePromptStore()
  const input = useInputStore()
  /** The take just recorded. It stays on show after the booth has moved on by itself. */
  const latest = shallowRef<Take>()
  const chosenId = ref<TakeId>()
  const cursorSeconds = ref<number>()
  const playing = shallowRef<AbortController>()

  const promptId = computed(() => latest.value?.prompt ?? prompts.currentId)
  const loaded = useQuery(
    ['takes'],
    async () => ({
      after: latest.value,
      takes: await call('takes.list', { prompt: promptId.value, speaker: prompts.speakerId })
    }),
    () => isShown('record') && promptId.value !== undefined && prompts.speakerId !== undefined
  ).data
  /** The latest take is listed at once, without waiting for a load that knows of it. */
  const takes = computed(() => {
    const { after, takes: known = [] } = loaded.value ?? {}
    const newest = latest.value
    const all = newest && newest !== after ? [...known.filter(({ id }) => id !== newest.id), newest] : known
    return all.filter((take) => take.prompt === promptId.value && take.speaker === prompts.speakerId)
  })
  const shown = computed<Take | undefined>(
    () => takes.value.find(({ id }) => id === chosenId.value) ?? takes.value.at(-1)
  )

  function showLatest(take: Take): void {
    latest.value = take
    chosenId.value = take.id
  }

  function step(by: 1 | -1): void {
    chosenId.value = (takes.value[takes.value.indexOf(shown.value!) + by] ?? shown.value)?.id
  }

  function stopPlaying(): void {
    playing.value?.abort()
    playing.value = cursorSeconds.value = undefined
  }

  /** Gives whether the take was heard to its end. */
  async function play(fromSeconds?: number): Promise<boolean> {
    stopPlaying()
    if (!shown.value) return false
    const { signal } = (playing.value = new AbortController())
    let timer: number | undefined
    try {
      const startSeconds = fromSeconds ?? judgedSpan(shown.value).startFrame / shown.value.rateHz
      const sound = await soundOf(shown.value, fromSeconds)
      if (signal.aborted) return false
      const startMs = performance.now()
      timer = window.setInterval(
        () => (cursorSeconds.value = startSeconds + (performance.now() - startMs) / 1000),
        40
      )
      const stream = input.microphone?.stream
      await (stream
        ? playUnrecorded(stream, input.loudspeaker, sound, signal)
        : input.loudspeaker.play(sound, signal))
      return !signal.aborted
    } finally {
      clearInterval(timer)
      if (!signal.aborted) stopPlaying()
    }
  }

  watch(() => shown.value?.id, stopPlaying, { flush: 'sync' })
  watch([() => prompts.speakerId, () => prompts.script?.id], () => (latest.value = undefined))

  return { latest, chosenId, cursorSeconds, playing, takes, shown, showLatest, step, play, stopPlaying }
})
