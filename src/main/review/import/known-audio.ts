import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { PromptId, TakeId } from '../../../common/contracts/ids'
import type { ImportResult } from '../../../common/contracts/take-import'
import type { Project } from '../../project/project'
import { syncFolder } from '../../runtime/files'
import { rename } from '../../runtime/patience'
import { isAmongTakes, makeDurableFolder } from '../../takes/files'
import { takePath, takesWithAudio } from '../../takes/store'

interface Copy {
  promptId: PromptId
  speaker: string
  /** Where the import's copy of the file waits. */
  staged: string
  inspection: { checksum: string }
}

const sizeOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.size

/**
 * Finds the files of one import that the project has already, in its trash too, so that an import can simply be run
 * again. Ask it in the transaction that stores the others, since another import may be storing the same files.
 */
export class KnownAudio {
  /** Each take answers for one file only: a folder may hold the same audio twice. */
  private readonly claimed = new Set<TakeId>()

  constructor(
    private readonly project: Project,
    private readonly tally: Pick<ImportResult, 'duplicates' | 'trashed' | 'restored'>
  ) {}

  claim(takes: readonly TakeId[]): void {
    for (const take of takes) this.claimed.add(take)
  }

  /** Whether the copy is a take already. If that take's own file is missing or cut short, the copy takes its place. */
  absorbs({ promptId, speaker, staged, inspection }: Copy): boolean {
    const { project, tally } = this
    const same = takesWithAudio(project, promptId, speaker, inspection.checksum).filter(
      ({ id, file }) => !this.claimed.has(id) && isAmongTakes(project.folder, file)
    )
    const spoilt = same.find((take) => sizeOf(takePath(project, take)) !== sizeOf(staged))
    const take = spoilt ?? same.at(0)
    if (!take) return false
    this.claim([take.id])
    if (spoilt) {
      putBack(staged, takePath(project, take))
      tally.restored++
    } else {
      tally.duplicates++
      tally.trashed += take.trashed
    }
    return true
  }
}

/** What lies there instead may be somebody's only copy of something, so it is kept beside it. */
function putBack(staged: string, path: string): void {
  makeDurableFolder(dirname(path))
  if (sizeOf(path) !== undefined) rename(path, `${path}.replaced-${Date.now()}`)
  rename(staged, path)
  syncFolder(dirname(path))
}
