import { onScopeDispose, type Ref, ref } from 'vue'
import { useLoudspeaker } from '../record/chosen-loudspeaker'

export interface Player {
  /** What is playing, by the name that it was started under. */
  playing: Ref<string | undefined>
  /** How far into its samples it has got. */
  frame: Ref<number>
  play(
    name: string,
    samples: Float32Array,
    rateHz: number,
    startFrame?: number,
    endFrame?: number
  ): Promise<void>
  stop(): void
}

/** Plays one thing at a time, for as long as the calling component lives. */
export function usePlayer(): Player {
  const loudspeaker = useLoudspeaker()
  const playing = ref<string>()
  const frame = ref(0)
  let current: AbortController | undefined

  function stop(): void {
    current?.abort()
    playing.value = undefined
  }

  async function play(
    name: string,
    samples: Float32Array,
    rateHz: number,
    startFrame = 0,
    endFrame = samples.length
  ): Promise<void> {
    stop()
    const { signal } = (current = new AbortController())
    const startedAt = performance.now()
    const follow = (): void => {
      if (signal.aborted) return
      frame.value = Math.min(endFrame, startFrame + ((performance.now() - startedAt) * rateHz) / 1000)
      requestAnimationFrame(follow)
    }
    playing.value = name
    follow()
    try {
      await loudspeaker.play({ rateHz, channels: [samples.subarray(startFrame, endFrame)] }, signal)
    } finally {
      if (!signal.aborted) stop()
    }
  }

  onScopeDispose(stop)
  return { playing, frame, play, stop }
}
