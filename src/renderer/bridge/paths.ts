import { type Ref, ref, watch } from 'vue'
import { call, host } from './studio'

/** A folder to write to. It starts, and starts again when `name` changes, in the project's exports. */
export function useOutputFolder(name: () => string): Ref<string | undefined> {
  const folder = ref<string>()
  watch(name, async (current) => (folder.value = await call('files.outputPath', { name: current })), {
    immediate: true
  })
  return folder
}

export function fileNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path
}

/** The button that leads to something just written. A browser cannot show a folder, and copies its path. */
export function revealAction(path: string): { label: string; run: () => Promise<void> } {
  return { label: host.kind === 'desktop' ? 'Show in folder' : 'Copy path', run: () => host.reveal(path) }
}
