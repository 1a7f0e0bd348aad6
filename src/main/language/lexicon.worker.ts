import { deserialize, serialize } from 'node:v8'
import type { HistoryWay } from '../../common/contracts/history'
import { heldOutAccuracy } from '../pronunciation/lts/evaluate'
import { encodeModel } from '../pronunciation/lts/model-file'
import {
  type Direction,
  type Draft,
  draftModel,
  type ModelContent,
  trainWeights
} from '../pronunciation/lts/train'
import { connectToProject, withDatabase } from '../project/database'
import { type LanguageChanges, LanguageEditor, reversed } from '../project/stored-language'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { clearLexicon, setAllophones, setRules, type TrainingRecord, useRules } from './changes'
import { exportLexicon, importLexicon } from './lexicon-files'
import { overviewOf, transcriptionsDigest } from './overview'
import { exportPack } from './pack-export'
import { importPack } from './pack-import'
import { exportPhones, readAllophones, savePhones } from './phone-sets'
import { type ProjectLanguage, withLanguage } from './project-language'
import { predictWords, readTrainingSet, writeModel } from './rules-files'
import { sentenceView } from './sentence'
import { confirm, listWords, say, tick, wordRow } from './words'

/** A task on the language of the project in `folder`. */
function onProject<Input, Result>(
  work: (language: ProjectLanguage, input: Input, job: Job) => Result | Promise<Result>
): (task: { folder: string; input: Input }, job: Job) => Promise<Result> {
  return ({ folder, input }, job) => withLanguage(folder, (language) => work(language, input, job))
}

/** `changes` is absent if there were none. It is packed, so that the main thread keeps a lexicon's without reading it. */
export interface Changed<Result> {
  result: Result
  changes?: Uint8Array
}

function withChanges<Result>(result: Result, { changes }: LanguageEditor): Changed<Result> {
  return { result, changes: changes.rows.length > 0 ? serialize(changes) : undefined }
}

function changing<Input, Result>(
  work: (language: ProjectLanguage, input: Input, job: Job) => Result | Promise<Result>
): (task: { folder: string; input: Input }, job: Job) => Promise<Changed<Result>> {
  return onProject(async (language, input: Input, job) =>
    withChanges(await work(language, input, job), language.editor)
  )
}

/** A change that needs no front end, and so still works when the phone set or the rules are damaged. */
function changingStored<Input, Result>(
  work: (editor: LanguageEditor, input: Input) => Result
): (task: { folder: string; input: Input }) => Changed<Result> {
  return ({ folder, input }) =>
    withDatabase(connectToProject(folder), (db) => {
      const editor = new LanguageEditor(db)
      return withChanges(work(editor, input), editor)
    })
}

const projectTasks = {
  confirm: changing(confirm),
  tick: changing(tick),
  savePhones: changing(savePhones),
  importPhones: changingStored((editor, file: string) => setAllophones(editor, readAllophones(file))),
  resetPhones: changingStored((editor) => setAllophones(editor, undefined)),
  importLexicon: changing(importLexicon),
  clearLexicon: changingStored(clearLexicon),
  importPack: changing(importPack),
  saveRules: changingStored(
    (editor, input: { content: ModelContent; isUsed: boolean; record: TrainingRecord }) =>
      setRules(editor, encodeModel(input.content), input.isUsed, input.record)
  ),
  useRules: changingStored(useRules),

  overview: onProject(overviewOf),
  phoneSet: onProject((language) => language.phoneSet()),
  words: onProject(listWords),
  rows: onProject(({ frontend }, words: string[]) => words.map((word) => wordRow(frontend, word))),
  sentence: onProject(({ frontend }, text: string) => sentenceView(frontend, text)),
  say: onProject(say),
  exportPhones: onProject(exportPhones),
  exportLexicon: onProject(exportLexicon),
  exportPack: onProject(exportPack),
  trainingSet: onProject((language) => ({
    set: language.trainingSet(language.transcribed()),
    digest: transcriptionsDigest(language.db),
    hasEspeak: language.frontend.espeak !== undefined
  })),
  replay: ({ folder, input }: { folder: string; input: { changes: Uint8Array; way: HistoryWay } }) =>
    withDatabase(connectToProject(folder), (db) => {
      const changes = deserialize(input.changes) as LanguageChanges
      return new LanguageEditor(db).replay(input.way === 'undo' ? reversed(changes) : changes)
    })
}

export type ProjectTasks = typeof projectTasks

export default serveTasks({
  ...projectTasks,
  readTrainingSet,
  draftModel,
  trainWeights: ({ draft, direction }: { draft: Draft; direction: Direction }, job: Job) =>
    trainWeights(draft, direction, job),
  heldOutAccuracy,
  writeModel,
  predictWords
})
