import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { AudioSettings } from '../../common/contracts/conversion'
import { useLastRun } from '../bridge/last-run'
import { call, type ResultOf } from '../bridge/studio'
import { usePreference } from '../shell/app-store'
import { showRefusedField } from './refused-fields'

export const useConvertStore = defineStore('convert', () => {
  const inputs = shallowRef<string[]>([])
  const listing = shallowRef<ResultOf<'convert.list'>>()
  const allTakes = ref(false)
  const folder = ref<string>()
  const storedAudio = usePreference<object>('convert.audio', {})
  const audio = computed<Partial<AudioSettings>>({
    get: () => AudioSettings.partial().safeParse(storedAudio.value).data ?? {},
    set: (changes) => (storedAudio.value = changes)
  })
  const conversion = computed(() => ({ inputs: inputs.value, allTakes: allTakes.value, audio: audio.value }))

  const last = useLastRun('convert.run', {
    request: () => (listing.value ? { ...conversion.value, folder: folder.value } : undefined),
    async restore(input) {
      if (listing.value) return
      inputs.value = input.inputs
      folder.value = input.folder
      await setAllTakes(input.allTakes ?? false)
    },
    readsProject: false
  })
  /** The conversion of other recordings into another folder is not out of date: it is no longer the subject. */
  const result = computed(() => (last.result.value?.folder === folder.value ? last.result.value : undefined))
  const { isOutdated, isRunning } = last

  /** Files or folders. A choice that holds no audio fails, and leaves the earlier choice standing. */
  async function choose(paths: string[]): Promise<void> {
    if (paths.length === 0) return
    const found = await call('convert.list', { inputs: paths, allTakes: allTakes.value })
    const usual = await call('files.outputPath', { name: `${found.title}-converted` })
    folder.value = await call('convert.freeFolder', { inputs: paths, folder: usual })
    inputs.value = paths
    listing.value = found
  }

  async function setAllTakes(isWanted: boolean): Promise<void> {
    allTakes.value = isWanted
    listing.value = await call('convert.list', { inputs: inputs.value, allTakes: isWanted })
  }

  async function run(): Promise<void> {
    if (folder.value === undefined || showRefusedField()) return
    await call('convert.run', { ...conversion.value, folder: folder.value })
  }

  return {
    listing,
    allTakes,
    folder,
    audio,
    conversion,
    result,
    isOutdated,
    isRunning,
    choose,
    setAllTakes,
    run
  }
})
