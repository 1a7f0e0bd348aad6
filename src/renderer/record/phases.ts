import { AudioLines, Circle, CirclePause, HardDriveDownload, SpellCheck, Volume2 } from '@lucide/vue'
import type { Component } from 'vue'
import type { Phase } from '../../common/contracts/booth'

/** How each phase is shown. `isLive` means that whatever is said now is recorded. */
export const phaseLooks: Record<Phase, { label: string; icon: Component; isLive: boolean }> = {
  idle: { label: 'Not recording', icon: CirclePause, isLive: false },
  cue: { label: 'Get ready', icon: Volume2, isLive: false },
  listening: { label: 'Listening: read when ready', icon: AudioLines, isLive: true },
  recording: { label: 'Recording', icon: Circle, isLive: true },
  finishing: { label: 'Finishing', icon: Circle, isLive: true },
  saving: { label: 'Saving', icon: HardDriveDownload, isLive: false },
  checking: { label: 'Checking the words', icon: SpellCheck, isLive: false },
  playing: { label: 'Playing back', icon: Volume2, isLive: false }
}
