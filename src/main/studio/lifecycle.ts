import type { OpenHook } from '../project/command'
import { tidyAfterImports } from '../takes/import/staging'

/** Run in order, and awaited, before the first command on a project whose lock this process holds. */
export const openHooks: OpenHook[] = [tidyAfterImports]
