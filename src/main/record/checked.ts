import type { Take } from '../../common/contracts/takes'
import { checkTake } from '../checks/check'
import type { Inspection } from '../checks/sound/inspect-file'
import type { Project } from '../project/project'
import { logFault } from '../runtime/faults'

/** The take with the flags of its sound. A check that fails, as on a full disk, leaves it saved and without measures. */
export function checked(project: Project, take: Take, begun?: Promise<Inspection>): Promise<Take> {
  return checkTake(project, take.id, { words: false, begun }).catch((error: unknown) => {
    logFault(`Checking ${take.file}`, error)
    return take
  })
}
