import { type Ref, ref, watch } from 'vue'
import { call } from '../bridge/studio'

/** A folder to write to. It starts, and starts again when `name` changes, in the project's exports. */
export function useOutputFolder(name: () => string): Ref<string | undefined> {
  const folder = ref<string>()
  watch(name, async (current) => (folder.value = await call('files.outputPath', { name: current })), {
    immediate: true
  })
  return folder
}
