import type { Phone } from '../../common/phones'
import { heldOutAccuracy } from '../pronunciation/lts/evaluate'
import { encodeModel } from '../pronunciation/lts/model-file'
import {
  type Direction,
  type Draft,
  draftModel,
  type ModelContent,
  trainWeights
} from '../pronunciation/lts/train'
import { connectToProject, type Database, withDatabase } from '../project/database'
import type { Job } from '../runtime/job'
import { serveTasks } from '../runtime/worker-tasks'
import { exportLexicon, importLexicon } from './lexicon-files'
import { overviewOf, transcriptionsDigest } from './overview'
import { exportPack } from './pack-export'
import { importPack } from './pack-import'
import { exportPhones, readAllophones, savePhones } from './phone-sets'
import { type ProjectLanguage, withLanguage } from './project-language'
import { predictWords, readTrainingSet, writeModel } from './rules-files'
import { sentenceView } from './sentence'
import {
  clearLexicon,
  restoreSnapshot,
  setAllophones,
  setRules,
  type Snapshot,
  takeSnapshot,
  type TrainingRecord,
  useRules
} from './store'
import { confirm, listWords, say, tick, wordRow } from './words'

/** A task on the language of the project in `folder`. */
function onProject<Input, Result>(
  work: (language: ProjectLanguage, input: Input, job: Job) => Result | Promise<Result>
): (task: { folder: string; input: Input }, job: Job) => Promise<Result> {
  return ({ folder, input }, job) => withLanguage(folder, (language) => work(language, input, job))
}

/** A task that needs no front end, and so still works when the phone set or the rules are damaged. */
function onDatabase<Input, Result>(
  work: (db: Database, input: Input) => Result
): (task: { folder: string; input: Input }) => Result {
  return ({ folder, input }) => withDatabase(connectToProject(folder), (db) => work(db, input))
}

const projectTasks = {
  overview: onProject(overviewOf),
  phoneSet: onProject((language) => language.phoneSet()),
  words: onProject(listWords),
  rows: onProject(({ frontend }, words: string[]) => words.map((word) => wordRow(frontend, word))),
  sentence: onProject(({ frontend }, text: string) => sentenceView(frontend, text)),
  confirm: onProject(confirm),
  say: onProject(say),
  tick: onProject(tick),
  savePhones: onProject((language, input: { phones: Phone[]; renamed: [string, string][] }) =>
    savePhones(language, input.phones, input.renamed)
  ),
  importPhones: onDatabase((db, file: string) => setAllophones(db, readAllophones(file))),
  resetPhones: onDatabase((db) => setAllophones(db, undefined)),
  exportPhones: onProject(exportPhones),
  importLexicon: onProject(importLexicon),
  exportLexicon: onProject(exportLexicon),
  clearLexicon: onDatabase(clearLexicon),
  importPack: onProject(importPack),
  exportPack: onProject(exportPack),
  trainingSet: onProject((language) => ({
    set: language.trainingSet(language.transcribed()),
    digest: transcriptionsDigest(language),
    hasEspeak: language.frontend.espeak !== undefined
  })),
  saveRules: onDatabase((db, input: { content: ModelContent; isUsed: boolean; record: TrainingRecord }) =>
    setRules(db, encodeModel(input.content), input.isUsed, input.record)
  ),
  useRules: onDatabase(useRules),
  snapshot: onDatabase(takeSnapshot),
  restore: onDatabase((db, snapshot: Snapshot) => restoreSnapshot(db, snapshot))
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
