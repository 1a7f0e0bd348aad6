import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { type AudioSettings, usesLoudness } from '../../common/contracts/conversion'
import { audioSettingsOf, ExportOptions, type FormatName } from '../../common/contracts/export'
import { useLastRun } from '../bridge/last-run'
import { fileNameOf } from '../bridge/paths'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'
import { showRefusedField } from './refused-fields'

/** What holds whatever the format. Audio settings are kept for each format apart, since their defaults differ. */
export type Choices = Omit<ExportOptions, 'audio'>

const firstChoices: Choices = { format: 'piper', skipWrong: true }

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
  /** A speaker or a script may be gone since it was chosen. */
  const speaker = computed(() => outline.value?.speakers.find(({ id }) => id === choices.value.speaker))
  const script = computed(() => outline.value?.scripts.find(({ id }) => id === choices.value.script))
  /** Each speaker and script has a folder of its own, or exporting one would remove the clips of the others. */
  const usualName = computed(() =>
    [choices.value.format, speaker.value?.name, script.value && `script-${script.value.name}`]
      .filter(Boolean)
      .join('-')
  )
  const findUsualFolder = (): Promise<string> => call('files.outputPath', { name: usualName.value })
  const { data: usualFolder } = useQuery([], findUsualFolder, isActive)

  const pickedFolder = ref<string>()
  const folder = computed({
    get: () => pickedFolder.value ?? usualFolder.value,
    set: (picked) => (pickedFolder.value = picked === usualFolder.value ? undefined : picked)
  })
  const options = computed<ExportOptions>(() => ({
    ...choices.value,
    speaker: speaker.value?.id,
    script: script.value?.id,
    // A loudness that is not shown is not asked for.
    audio: usesLoudness(audioSettingsOf({ format: choices.value.format, audio: audio.value }))
      ? audio.value
      : { ...audio.value, loudnessLufs: undefined }
  }))

  const { result, isOutdated, isRunning } = useLastRun('export.run', {
    request: () => (outline.value && folder.value ? { ...options.value, folder: folder.value } : undefined),
    async restore({ folder: last }) {
      const isUsualPlace = last === (await call('files.outputPath', { name: fileNameOf(last) }))
      if (!isUsualPlace) pickedFolder.value ??= last
    },
    when: isActive
  })
  const { data: leaving } = useQuery(
    ['takes', 'script', 'export'],
    // A folder that cannot be used is refused by the export itself.
    async () => call('export.leaving', { ...options.value, folder: folder.value! }).catch(() => 0),
    () => isActive() && outline.value !== undefined && folder.value !== undefined
  )

  function change(changes: Partial<Choices>): void {
    // The export of another speaker or script would remove the clips that were just written there.
    const isOtherScope = 'speaker' in changes || 'script' in changes
    if (isOtherScope && pickedFolder.value === result.value?.folder) pickedFolder.value = undefined
    storedChoices.value = { ...choices.value, ...changes }
  }

  async function run(): Promise<void> {
    if (showRefusedField()) return
    await call('export.run', { ...options.value, folder: pickedFolder.value ?? (await findUsualFolder()) })
  }

  return { choices, audio, options, outline, folder, leaving, result, isOutdated, isRunning, change, run }
})
