import type { WritableComputedRef } from 'vue'
import type { Speaker } from '../../common/contracts/takes'
import { useViewSetting } from '../shell/project-store'

export function useSpeakerChoice(): WritableComputedRef<number> {
  return useViewSetting('record.speaker', 0)
}

/** The first speaker stands in until one is chosen, and for one that has been removed. */
export function chosenSpeaker(speakers: Speaker[] | undefined, choice: number): Speaker | undefined {
  return speakers?.find(({ id }) => id === choice) ?? speakers?.[0]
}
