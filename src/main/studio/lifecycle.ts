import { resumeRefresh } from '../language/service'
import type { OpenHook } from '../project/command'
import { recoverOnOpening } from '../record/recover'
import { tidyAfterImports } from '../review/import/staging'

/** Run in order, and awaited, before the first command on a project whose lock this process holds. */
export const openHooks: OpenHook[] = [recoverOnOpening, tidyAfterImports, resumeRefresh]
