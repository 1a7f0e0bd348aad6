import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { AudioSettings } from '../../common/contracts/conversion'
import { ExportOptions, type ExportResult, type FormatName } from '../../common/contracts/export'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'

/** What holds whatever the format. Audio settings are kept for each format apart, since their defaults differ. */
export type Choices = Omit<ExportOptions, 'audio'>

const firstChoices: Choices = { format: 'piper' }

export const useExportStore = defineStore('export', () => {
  const storedChoices = useViewSetting('export.choices', firstChoices)
  const storedAudio = useViewSetting<Partial<Record<FormatName, object>>>('export.audio', {})
  const choices = computed<Choices>(() => ExportOptions.safeParse(storedChoices.value).data ?? firstChoices)
  const audio = computed<Partial<AudioSettings>>({
    get: () => ExportOptions.shape.audio.safeParse(storedAudio.value[choices.value.format]).data ?? {},
    set: (changes) => (storedAudio.value = { ...storedAudio.value, [choices.value.format]: changes })
  })

  const isActive = (): boolean => isShown('export')
  const { data: outline } = useQuery(
    ['takes', 'script'],
    () => call('export.outline', choices.value),
    isActive
  )
  /** Each speaker has a folder of their own, or exporting one would remove the clips of the other. */
  const usualName = computed(() => {
    const speaker = outline.value?.speakers.find(({ id }) => id === choices.value.speaker)
    return speaker ? `${choices.value.format}-${speaker.name}` : choices.value.format
  })
  const findUsualFolder = (): Promise<string> => call('files.outputPath', { name: usualName.value })
  const { data: usualFolder } = useQuery([], findUsualFolder, isActive)

  const pickedFolder = ref<string>()
  /** Where the last export went. Another speaker's export would remove its clips, so it is not offered for one. */
  let filledFolder: string | undefined
  const folder = computed({
    get: () => pickedFolder.value ?? usualFolder.value,
    set: (picked) => (pickedFolder.value = picked === usualFolder.value ? undefined : picked)
  })

  /** A speaker or a script may be gone since it was chosen. */
  const options = computed<ExportOptions>(() => ({
    ...choices.value,
    speaker: outline.value?.speakers.find(({ id }) => id === choices.value.speaker)?.id,
    script: outline.value?.scripts.find(({ id }) => id === choices.value.script)?.id,
    audio: audio.value
  }))
  const result = shallowRef<ExportResult>()
  const isRunning = ref(false)

  function change(changes: Partial<Choices>): void {
    // The notice would seem to speak of the new dataset, while its buttons open the old one.
    if ('format' in changes || 'speaker' in changes || 'script' in changes) result.value = undefined
    if ('speaker' in changes && pickedFolder.value === filledFolder) pickedFolder.value = undefined
    storedChoices.value = { ...choices.value, ...changes }
  }

  async function run(): Promise<void> {
    result.value = undefined
    isRunning.value = true
    try {
      const place = pickedFolder.value ?? (await findUsualFolder())
      result.value = await call('export.run', { ...options.value, folder: place })
      filledFolder = place
    } finally {
      isRunning.value = false
    }
  }

  return { choices, audio, options, outline, folder, result, isRunning, change, run }
})
