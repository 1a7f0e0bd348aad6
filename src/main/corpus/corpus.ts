import type {
  FileOptions,
  FilePreview,
  ImportResult,
  SourceId,
  TokenReading
} from '../../common/contracts/corpus'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { withPool } from '../runtime/with-pool'
import { WorkerPool } from '../runtime/worker-pool'
import type { SplitRequest, SplitResult } from '../text/wiki/split-dump'
import type corpusWorker from './corpus.worker'
import { heapLimits } from './heap-limits'
import type { FileToAdd } from './import'
import { isOutdated } from './summary'

type Pool = WorkerPool<typeof corpusWorker>

const oneThread = (): Pool => new WorkerPool('corpus', { threads: 1, resourceLimits: heapLimits })

/** Three queues, so that neither a corrected word nor a look at a file waits for an import of hours. */
function corpusThreads(): Record<'imports' | 'refreshes' | 'questions', Pool> & {
  close(): Promise<unknown>
} {
  const pools = { imports: oneThread(), refreshes: oneThread(), questions: oneThread() }
  return { ...pools, close: () => Promise.all(Object.values(pools).map((pool) => pool.close())) }
}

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
): Promise<ImportResult> {
  const files = paths.map((file) => (typeof file === 'string' ? { path: file, options } : file))
  return project
    .service(corpusThreads)
    .imports.run('addFiles', { folder: project.folder, files, maxSentences }, job)
}

/** Adds text as a source called `name`. */
export function addText(
  project: Project,
  name: string,
  text: string,
  job?: RunningJob
): Promise<ImportResult> {
  return project.service(corpusThreads).imports.run('addText', { folder: project.folder, name, text }, job)
}

/** Returns how many sentences went with it. Scripts keep their prompts. */
export function removeSource(project: Project, source: SourceId, job?: RunningJob): Promise<number> {
  return project.service(corpusThreads).imports.run('removeSource', { folder: project.folder, source }, job)
}

/** Brings features and reliability up to date after the pronunciation of these words, given by key, has changed. */
export async function refreshWords(
  project: Project,
  words: string[] | 'all',
  job?: RunningJob
): Promise<void> {
  await project.service(corpusThreads).refreshes.run('refresh', { folder: project.folder, words }, job)
}

/** Waits until every sentence follows the present pronunciations. It costs nothing when they all do. */
export async function bringUpToDate(project: Project, job?: RunningJob): Promise<void> {
  if (isOutdated(project))
    await project.service(corpusThreads).refreshes.run('catchUp', { folder: project.folder }, job)
}

/** Replaces each folder by the text files in it. */
export function listFiles(project: Project, paths: string[]): Promise<string[]> {
  return project.service(corpusThreads).questions.run('listFiles', paths)
}

export function previewFile(project: Project, path: string, options: FileOptions): Promise<FilePreview> {
  return project
    .service(corpusThreads)
    .questions.run('preview', { path, options, language: project.language })
}

export function explainText(project: Project, text: string): Promise<TokenReading[]> {
  return project.service(corpusThreads).questions.run('explain', { folder: project.folder, text })
}

export function saveWords(project: Project, file: string, minCount?: number): Promise<number> {
  return project.service(corpusThreads).questions.run('saveWords', { folder: project.folder, file, minCount })
}

export function splitDump(request: SplitRequest, job?: RunningJob): Promise<SplitResult> {
  return withPool(oneThread(), (pool) => pool.run('splitDump', request, job))
}
