import { resumeRefresh } from '../lexicon/service'
import type { OpenHook } from '../project/command'
import { recoverOnOpening } from '../takes/capture/recover'
import { tidyAfterImports } from '../takes/import/staging'

/** Run in order, and awaited, before the first command on a project whose lock this process holds. */
export const openHooks: OpenHook[] = [recoverOnOpening, tidyAfterImports, resumeRefresh]
