import { markRaw, onScopeDispose, watch } from 'vue'
import { Loudspeaker } from '../capture/loudspeaker'
import { useBoothSettings } from './settings'

/** Plays on the output chosen in the recording settings, for as long as the calling component or store lives. */
export function useLoudspeaker(): Loudspeaker {
  const booth = useBoothSettings()
  const loudspeaker = markRaw(new Loudspeaker())
  watch(
    () => booth.settings.output?.id,
    () => loudspeaker.choose(booth.settings.output),
    { immediate: true }
  )
  onScopeDispose(() => loudspeaker.close())
  return loudspeaker
}
