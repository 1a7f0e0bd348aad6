import type { FileOptions, FilePreview, SourceId, TokenReading } from '../../common/contracts/corpus'
import type { OpenHook } from '../project/command'
import type { Project } from '../project/project'
import { outcomeOf } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { onLane, type TaskQueue } from '../runtime/lanes'
import type { SplitRequest, SplitResult } from '../text/wiki/split-dump'
import type corpusWorker from './corpus.worker'
import type { FileToAdd } from './import'
import type { Imported } from './import-source'
import { hasRemovalsToFinish } from './remove'
import { isOutdated, reindexUntil } from './summary'

type Queue = TaskQueue<typeof corpusWorker>

// Three queues, so that neither a corrected word nor a look at a file waits for an import of hours.
const imports = (): Queue => onLane('batch', 'corpus', { atOnce: 1 })
const refreshes = (): Queue => onLane('batch', 'corpus', { atOnce: 1 })
const questions = (): Queue => onLane('quick', 'corpus')

export interface AddOptions extends FileOptions {
  /** Stops when these files have given this many sentences between them. */
  maxSentences?: number
}

/** Adds files, each a path or a path with options of its own. Those that cannot be read are listed as refused. */
export function addFiles(
  project: Project,
  paths: (string | FileToAdd)[],
  { maxSentences, ...options }: AddOptions = {},
  job?: RunningJob
): Promise<Imported> {
  const files = paths.map((file) => (typeof file === 'string' ? { path: file, options } : file))
  return project.service(imports).run('addFiles', { folder: project.folder, files, maxSentences }, job)
}

/** Adds text as a source called `name`. */
export function addText(project: Project, name: string, text: string, job?: RunningJob): Promise<Imported> {
  return project.service(imports).run('addText', { folder: project.folder, name, text }, job)
}

/** Returns how many sentences went with it. Scripts keep their prompts. */
export function removeSource(project: Project, source: SourceId, job?: RunningJob): Promise<number> {
  return project.service(imports).run('removeSource', { folder: project.folder, source }, job)
}

/** Returns whether the removal could be taken back. */
export function restoreSource(project: Project, source: SourceId, job?: RunningJob): Promise<boolean> {
  return project.service(imports).run('restoreSource', { folder: project.folder, source }, job)
}

/** Stops work that nobody asked for when the project closes. */
function closing(): AbortController & { close(): void } {
  const controller = new AbortController()
  return Object.assign(controller, { close: () => controller.abort() })
}

/** Waits until the search index folds letters as a query does. Only an earlier release's corpus needs to. */
export async function makeSearchable(project: Project): Promise<void> {
  if (reindexUntil(project.corpus) === 0) return
  const { signal } = project.service(closing)
  await project.service(refreshes).run('reindex', { folder: project.folder }, { signal })
}

/** Starts what the last run left to do. The project opens without waiting, and with a damaged corpus too. */
export const tidyCorpus: OpenHook = (project, emit) => {
  const { signal } = project.service(closing)
  async function finishRemovals(): Promise<void> {
    if (!hasRemovalsToFinish(project.corpus)) return
    await project.service(imports).run('finishRemovals', { folder: project.folder }, { signal })
    emit('changed', ['corpus', 'language', 'script'])
  }
  async function reindex(): Promise<void> {
    if (reindexUntil(project.corpus) === 0) return
    await makeSearchable(project)
    emit('changed', ['language'])
  }
  // A failure that the user can mend is met again, and reported, by whatever needs the corpus.
  void outcomeOf(() => Promise.all([finishRemovals(), reindex()]))
}

/** Brings features and reliability up to date after the pronunciation of these words, given by key, has changed. */
export async function refreshWords(
  project: Project,
  words: string[] | 'all',
  job?: RunningJob
): Promise<void> {
  await project.service(refreshes).run('refresh', { folder: project.folder, words }, job)
}

/** Waits until every sentence follows the present pronunciations. It costs nothing when they all do. */
export async function bringUpToDate(project: Project, job?: RunningJob): Promise<void> {
  if (isOutdated(project)) await project.service(refreshes).run('catchUp', { folder: project.folder }, job)
}

/** Replaces each folder by the text files in it. */
export function listFiles(project: Project, paths: string[]): Promise<string[]> {
  return project.service(questions).run('listFiles', paths)
}

export function previewFile(project: Project, path: string, options: FileOptions): Promise<FilePreview> {
  return project.service(questions).run('preview', { path, options, language: project.language })
}

export function explainText(project: Project, text: string): Promise<TokenReading[]> {
  return project.service(questions).run('explain', { folder: project.folder, text })
}

export function saveWords(project: Project, file: string, minCount?: number): Promise<number> {
  return project.service(questions).run('saveWords', { folder: project.folder, file, minCount })
}

export function splitDump(request: SplitRequest, job?: RunningJob): Promise<SplitResult> {
  return imports().run('splitDump', request, job)
}
