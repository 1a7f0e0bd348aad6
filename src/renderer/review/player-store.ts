import { defineStore } from 'pinia'
import { onScopeDispose, ref, watch } from 'vue'
import { clamp } from '../../common/clamp'
import type { FrameSpan, Take } from '../../common/contracts/takes'
import { call, type ResultOf } from '../bridge/studio'
import { useLoudspeaker } from '../record/chosen-loudspeaker'
import { showFailure } from '../shell/toasts'
import { useReviewList } from './list-store'
import { useShownTake } from './take-store'
import { keptSpan } from './trim'

/** Plays the shown take, on the output that is chosen for Record. Whatever is shown next while it plays is played too. */
export const useReviewPlayer = defineStore('review.player', () => {
  const list = useReviewList()
  const shown = useShownTake()
  const loudspeaker = useLoudspeaker()
  const isPlaying = ref(false)
  /** Whether the end of a take moves on to the next in the list. */
  const playsThrough = ref(false)
  const cursorFrame = ref<number>()
  let playing = new AbortController()
  let loaded: { take: Take['id']; audio: ResultOf<'takes.audio'> } | undefined

  function followClock({ startFrame, endFrame }: FrameSpan, rateHz: number, signal: AbortSignal): void {
    const startedAt = performance.now()
    const tick = (): void => {
      if (signal.aborted) return
      const seconds = Math.max(0, (performance.now() - startedAt) / 1000 - loudspeaker.latencySeconds)
      const frame = (cursorFrame.value = Math.min(endFrame, Math.round(startFrame + seconds * rateHz)))
      if (frame > shown.view.endFrame || frame < shown.view.startFrame) shown.scrollTo(frame)
      requestAnimationFrame(tick)
    }
    tick()
  }

  async function sound(take: Take, span: FrameSpan, signal: AbortSignal): Promise<void> {
    const audio = loaded?.take === take.id ? loaded.audio : await call('takes.audio', { take: take.id })
    loaded = { take: take.id, audio }
    followClock(span, take.rateHz, signal)
    const channels = [audio.samples.subarray(span.startFrame, span.endFrame)]
    await loudspeaker.play({ rateHz: audio.rateHz, channels }, signal)
  }

  /** The default is what an export keeps. */
  async function play(span?: FrameSpan): Promise<void> {
    const { take } = shown
    if (!take) return
    playing.abort()
    const { signal } = (playing = new AbortController())
    isPlaying.value = true
    await sound(take, span ?? keptSpan(take), signal).catch(showFailure)
    if (signal.aborted) return
    playing.abort()
    cursorFrame.value = undefined
    if (!playsThrough.value || !list.moveTo(list.cursorIndex + 1)) stop()
  }

  function stop(): void {
    playing.abort()
    isPlaying.value = playsThrough.value = false
  }

  /** Plays from the cursor to the end of what is kept, or of the take if the cursor lies beyond that. */
  function resume(): void {
    const [{ take }, startFrame] = [shown, cursorFrame.value]
    if (!take || startFrame === undefined) return void play()
    const { endFrame } = keptSpan(take)
    void play({ startFrame, endFrame: startFrame < endFrame ? endFrame : take.frames })
  }

  function toggle(): void {
    if (isPlaying.value) stop()
    else resume()
  }

  function toggleThrough(): void {
    playsThrough.value = !playsThrough.value && shown.take !== undefined
    if (playsThrough.value !== isPlaying.value) toggle()
  }

  function seek(seconds: number): void {
    const { frames = 0, rateHz = 0 } = shown.take ?? {}
    cursorFrame.value = clamp(Math.round(seconds * rateHz), 0, frames)
    if (isPlaying.value) resume()
  }

  /** Plays one stretch, such as a word or a fault, and no more. */
  function playPart(startSeconds: number, endSeconds: number): void {
    const { frames = 0, rateHz = 0 } = shown.take ?? {}
    stop()
    const startFrame = Math.max(0, Math.round(startSeconds * rateHz))
    void play({ startFrame, endFrame: Math.min(frames, Math.round(endSeconds * rateHz)) })
  }

  function release(): void {
    stop()
    loaded = undefined
    loudspeaker.close()
  }

  watch(
    () => shown.take?.id,
    (id) => {
      cursorFrame.value = undefined
      if (id === undefined) stop()
      else if (isPlaying.value) void play()
    }
  )
  onScopeDispose(release)

  return { isPlaying, playsThrough, cursorFrame, toggle, toggleThrough, seek, playPart, stop, release }
})
