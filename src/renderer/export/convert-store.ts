import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { AudioSettings, type ConversionResult } from '../../common/contracts/conversion'
import { call, type ResultOf } from '../bridge/studio'
import { usePreference } from '../shell/app-store'

export const useConvertStore = defineStore('convert', () => {
  const inputs = shallowRef<string[]>([])
  const listing = shallowRef<ResultOf<'convert.list'>>()
  const allTakes = ref(false)
  const folder = ref<string>()
  const result = shallowRef<ConversionResult>()
  const isRunning = ref(false)
  const storedAudio = usePreference<object>('convert.audio', {})
  const audio = computed<Partial<AudioSettings>>({
    get: () => AudioSettings.partial().safeParse(storedAudio.value).data ?? {},
    set: (changes) => (storedAudio.value = changes)
  })
  const conversion = computed(() => ({ inputs: inputs.value, allTakes: allTakes.value, audio: audio.value }))

  /** Files or folders. A choice that holds no audio fails, and leaves the earlier choice standing. */
  async function choose(paths: string[]): Promise<void> {
    if (paths.length === 0) return
    const found = await call('convert.list', { inputs: paths, allTakes: allTakes.value })
    folder.value = await call('files.outputPath', { name: `${found.title}-converted` })
    inputs.value = paths
    listing.value = found
    result.value = undefined
  }

  async function setAllTakes(isWanted: boolean): Promise<void> {
    allTakes.value = isWanted
    listing.value = await call('convert.list', { inputs: inputs.value, allTakes: isWanted })
  }

  async function run(): Promise<void> {
    if (folder.value === undefined) return
    result.value = undefined
    isRunning.value = true
    try {
      result.value = await call('convert.run', { ...conversion.value, folder: folder.value })
    } finally {
      isRunning.value = false
    }
  }

  return { listing, allTakes, folder, audio, conversion, result, isRunning, choose, setAllTakes, run }
})
