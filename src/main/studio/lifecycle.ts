import { tidyCorpus } from '../corpus/corpus'
import { resumeRefresh } from '../language/service'
import type { OpenHook } from '../project/command'
import { riskOfPlace } from '../project/location'
import { recoverOnOpening } from '../record/recover'
import { tidyAfterImports } from '../review/import/staging'

const warnOfPlace: OpenHook = ({ folder }, emit) => {
  const message = riskOfPlace(folder)
  if (message) emit('notice', { tone: 'error', message })
}

/** Run in order, and awaited, before the first command on a project whose lock this process holds. */
export const openHooks: OpenHook[] = [
  warnOfPlace,
  recoverOnOpening,
  tidyAfterImports,
  resumeRefresh,
  tidyCorpus
]
