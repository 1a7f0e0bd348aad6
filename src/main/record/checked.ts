import type { Take } from '../../common/contracts/takes'
import type { Project } from '../project/project'
import { checkTake } from '../checks/check-take'
import type { Inspection } from '../checks/sound/inspect-file'

/** The take with its flags. A check that fails, as on a full disk, leaves it saved and without measures. */
export function checked(project: Project, take: Take, begun?: Promise<Inspection>): Promise<Take> {
  return checkTake(project, take.id, begun).catch(() => take)
}
