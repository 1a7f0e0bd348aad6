import type { FileOptions, SourceId, TokenReading } from '../../common/contracts/corpus'
import { loadFrontend } from '../project/frontend'
import { connectToCorpus, readingProject, withDatabase } from '../project/database'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { splitDump } from '../text/wiki/split-dump'
import { textFilesIn } from './folders'
import { type FileToAdd, importFiles, importText } from './import'
import { previewFile } from './reading'
import { catchUp, refresh } from './refresh'
import { removeSource } from './remove'
import { readingsOf } from './transcribe'
import { inTurn } from './turn'
import { writeWordList } from './words'
import { withWorkbench, type Workbench } from './workbench'

type In<Input> = Input & { folder: string }

function alone<T>(folder: string, job: Job, work: (bench: Workbench) => Promise<T>): Promise<T> {
  return inTurn(folder, job, () => withWorkbench(folder, job, work))
}

export default serveTasks({
  addFiles: ({ folder, files, maxSentences }: In<{ files: FileToAdd[]; maxSentences?: number }>, job: Job) =>
    alone(folder, job, (bench) => importFiles(bench, files, maxSentences)),
  addText: ({ folder, name, text }: In<{ name: string; text: string }>, job: Job) =>
    alone(folder, job, (bench) => importText(bench, name, text)),
  removeSource: ({ folder, source }: In<{ source: SourceId }>, job: Job) =>
    alone(folder, job, (bench) => removeSource(bench, source)),
  refresh: ({ folder, words }: In<{ words: string[] | 'all' }>, job: Job) =>
    withWorkbench(folder, job, (bench) => refresh(bench, words)),
  catchUp: ({ folder }: { folder: string }, job: Job) => withWorkbench(folder, job, catchUp),
  listFiles: (paths: string[]) => paths.flatMap(textFilesIn),
  preview: ({ path, options, language }: { path: string; options: FileOptions; language: string }) =>
    previewFile(path, options, language),
  explain: ({ folder, text }: In<{ text: string }>): Promise<TokenReading[]> =>
    readingProject(folder, async (db) => readingsOf(text, await loadFrontend(db))),
  saveWords: ({ folder, file, minCount }: In<{ file: string; minCount?: number }>) =>
    withDatabase(connectToCorpus(folder, { readonly: true }), (corpus) =>
      writeWordList(corpus, file, minCount)
    ),
  splitDump
})
