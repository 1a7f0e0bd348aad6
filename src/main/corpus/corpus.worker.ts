import type { FileOptions, SourceId, TokenReading } from '../../common/contracts/corpus'
import { loadFrontend } from '../project/frontend'
import { connectToCorpus, readingProject, withDatabase } from '../project/database'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { splitDump } from '../text/wiki/split-dump'
import { textFilesIn } from './folders'
import { type FileToAdd, importFiles, importText } from './import'
import { previewFile } from './source-reader'
import { catchUp, refresh } from './refresh'
import { reindex } from './reindex'
import { finishRemovals, removeSource } from './remove'
import { restoreSource } from './restore'
import { readingsOf } from './transcribe'
import { withImportLock } from './import-lock'
import { writeWordList } from './words'
import { withCorpusWriter, type CorpusWriter } from './writer'

type In<Input> = Input & { folder: string }

function writingAlone<T>(folder: string, job: Job, work: (writer: CorpusWriter) => Promise<T>): Promise<T> {
  return withImportLock(folder, job, () => withCorpusWriter(folder, job, work))
}

export default serveTasks({
  addFiles: ({ folder, files, maxSentences }: In<{ files: FileToAdd[]; maxSentences?: number }>, job: Job) =>
    writingAlone(folder, job, (writer) => importFiles(writer, files, maxSentences)),
  addText: ({ folder, name, text }: In<{ name: string; text: string }>, job: Job) =>
    writingAlone(folder, job, (writer) => importText(writer, name, text)),
  removeSource: ({ folder, source }: In<{ source: SourceId }>, job: Job) =>
    writingAlone(folder, job, (writer) => removeSource(writer, source)),
  restoreSource: ({ folder, source }: In<{ source: SourceId }>, job: Job) =>
    writingAlone(folder, job, (writer) => restoreSource(writer, source)),
  finishRemovals: ({ folder }: { folder: string }, job: Job) => writingAlone(folder, job, finishRemovals),
  reindex: ({ folder }: { folder: string }, job: Job) => withCorpusWriter(folder, job, reindex),
  refresh: ({ folder, words }: In<{ words: string[] | 'all' }>, job: Job) =>
    withCorpusWriter(folder, job, (writer) => refresh(writer, words)),
  catchUp: ({ folder }: { folder: string }, job: Job) => withCorpusWriter(folder, job, catchUp),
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
