import type { ImportResult, SourceId, Strictness } from '../../common/contracts/corpus'
import { countOf } from '../../common/format'
import type { Edited, Reach, Reversible } from '../project/history'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { removeSource, restoreSource } from './corpus'
import type { Imported } from './import-source'
import { readStrictness, writeStrictness } from './strictness'
import { listSources } from './summary'

/* The corpus's changes, each with its inverse. */

function namesOf(project: Project, sources: SourceId[]): string[] {
  return listSources(project.corpus).flatMap(({ id, name }) => (sources.includes(id) ? `“${name}”` : []))
}

function removalOf(project: Project, sources: SourceId[]): Reversible {
  return {
    async undo({ job }): Promise<Reach> {
      let restored = 0
      for (const source of sources) if (await restoreSource(project, source, job)) restored++
      return restored === sources.length ? 'all' : restored > 0 ? 'part' : 'none'
    },
    async redo({ job }): Promise<void> {
      // The last goes first, so that none is handed the sentences of another.
      for (const source of [...sources].reverse()) await removeSource(project, source, job)
    }
  }
}

/** What was added to an earlier, unfinished source stays. */
export function withInverse(project: Project, { newSources, ...result }: Imported): Edited<ImportResult> {
  if (newSources.length === 0) return { result }
  const names = namesOf(project, newSources)
  const { undo, redo } = removalOf(project, newSources)
  const label = `adding ${names.length === 1 ? names[0] : countOf(names.length, 'file')} to the corpus`
  return { result, edit: { label, undo: redo, redo: undo } }
}

export async function removeUndoably(
  project: Project,
  source: SourceId,
  job: RunningJob
): Promise<Edited<{ removed: number }>> {
  const [name] = namesOf(project, [source])
  const removed = await removeSource(project, source, job)
  if (name === undefined) return { result: { removed } }
  const message = `Removed ${name} and ${countOf(removed, 'sentence')}. Scripts keep their prompts.`
  return {
    result: { removed },
    edit: { label: `removing ${name}`, message, ...removalOf(project, [source]) }
  }
}

export function setStrictness({ db }: Project, strictness: Strictness): Edited {
  const before = readStrictness(db)
  if (before === strictness) return {}
  writeStrictness(db, strictness)
  const [undo, redo] = [before, strictness].map((value) => () => writeStrictness(db, value))
  return { edit: { label: `the change to ${strictness} checking`, undo, redo } }
}
