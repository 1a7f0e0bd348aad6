import { z } from 'zod'
import { FileOptions, SentenceFilter, SourceId } from '../../common/contracts/corpus'
import { command, NoInput, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import {
  addFiles,
  addText,
  bringUpToDate,
  explainText,
  listFiles,
  makeSearchable,
  previewFile,
  saveWords,
  splitDump
} from './corpus'
import { removeUndoably, setStrictness, withInverse } from './edits'
import { searchSentences } from './search'
import { StrictnessSchema } from './strictness'
import { corpusSummary } from './summary'

const count = z.number().int().positive()
const FileToAdd = z.object({ path: UserPath, options: FileOptions.default({}) })
/** Word counts and a script's reachable diphones follow the corpus. */
const changes = ['corpus', 'language', 'script'] as const

export const corpusCommands = {
  'corpus.summary': command(NoInput, ({ project }) => corpusSummary(project)),

  'corpus.search': command(
    SentenceFilter.extend({ after: count.optional(), limit: count.max(10_000).optional() }),
    async ({ project }, { after, limit, ...filter }) => {
      if (filter.query) await makeSearchable(project)
      return searchSentences(project, filter, after, limit)
    }
  ),

  'corpus.explain': command(z.object({ text: z.string() }), ({ project }, { text }) =>
    explainText(project, text)
  ),

  'corpus.filesIn': command(z.object({ paths: z.array(UserPath) }), ({ project, allow }, { paths }) =>
    listFiles(project, paths.map(allow))
  ),

  'corpus.preview': command(FileToAdd, ({ project, allow }, { path, options }) =>
    previewFile(project, allow(path), options)
  ),

  'corpus.addFiles': undoable(
    z.object({ files: z.array(FileToAdd).min(1), maxSentences: count.optional() }),
    async ({ project, allow, job }, { files, maxSentences }) => {
      const allowed = files.map(({ path, options }) => ({ path: allow(path), options }))
      return withInverse(project, await addFiles(project, allowed, { maxSentences }, job))
    },
    { job: 'Adding text', changes: [...changes] }
  ),

  'corpus.addText': undoable(
    z.object({ name: z.string().trim().min(1).max(200).default('Pasted text'), text: z.string() }),
    async ({ project, job }, { name, text }) => withInverse(project, await addText(project, name, text, job)),
    { job: 'Adding text', changes: [...changes] }
  ),

  'corpus.removeSource': undoable(
    z.object({ source: SourceId }),
    ({ project, job }, { source }) => removeUndoably(project, source, job),
    { job: 'Removing a source', changes: [...changes] }
  ),

  'corpus.setStrictness': undoable(
    z.object({ strictness: StrictnessSchema }),
    ({ project }, { strictness }) => setStrictness(project, strictness),
    { changes: [...changes] }
  ),

  'corpus.update': command(NoInput, ({ project, job }) => bringUpToDate(project, job), {
    job: 'Updating the corpus',
    changes: [...changes]
  }),

  'corpus.saveWords': command(
    z.object({ file: OutputPath, minCount: count.optional() }),
    async ({ project, allow }, { file, minCount }) => {
      const path = allow(file)
      return { file: path, words: await saveWords(project, path, minCount) }
    }
  ),

  'corpus.splitDump': command(
    z.object({ dump: UserPath, folder: OutputPath, pagesPerFile: count }),
    ({ allow, job }, { dump, folder, pagesPerFile }) =>
      splitDump({ dump: allow(dump), folder: allow(folder), pagesPerFile }, job),
    { job: 'Splitting a dump' }
  )
}
