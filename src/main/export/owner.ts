import { Uid } from '../project/identity'
import type { Project } from '../project/project'
import { readSetting } from '../project/settings'
import type { ProjectName } from '../runtime/output/ledger'

/** How an output folder names the project that it was made from. */
export function ownerOf(project: Project): ProjectName {
  return { uid: readSetting(project.db, 'uid', Uid) ?? project.name, name: project.name }
}
