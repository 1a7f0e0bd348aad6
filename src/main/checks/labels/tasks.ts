import { randomUUID } from 'node:crypto'
import { UserError } from '../../../common/failure'
import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import { spokenPhones } from '../../../common/contracts/label-pins'
import { labelsFrom } from '../../../common/contracts/labels'
import { shifted } from '../../../common/contracts/takes'
import { saidText } from '../../../common/contracts/spoken-form'
import { Aligner, type Alignment } from '../../alignment/aligner'
import type { Pair } from '../../alignment/forced-alignment'
import { formatModel, parseModel } from '../../alignment/speaker-model'
import { trainSpeaker } from '../../alignment/speaker-training'
import { withMonoAudio } from '../../alignment/align-file'
import { partOf } from '../../audio/signal'
import { loadFrontend } from '../../project/frontend'
import { languageStamp } from '../../project/stored-language'
import { readingProject, type Database } from '../../project/database'
import { outcomeOf } from '../../runtime/errors'
import type { Job } from '../../runtime/job'
import { takePath } from '../../takes/files'
import { getInput, inputsOf, type TakeInput } from '../../takes/inputs'
import { modelBasis, type ModelRow, readModel, spokenTakes, trainingSample, untrainedStamp } from './models'
import type { Labelling } from './store'

/** A project as a worker sees it. */
export interface OpenProject {
  folder: string
  db: Database
  aligner: Aligner
  language: string
}

/** What is wrong with the take or its text, and stays so until one of them changes. */
const lastingProblems = ['no-speech', 'no-words', 'no-match', 'text-too-long', 'audio-too-long']
/** Those of them that prove that the text was not read. Silence has a flag of its own. */
const misreadProblems = ['no-match', 'text-too-long']
const certainSeverity = 10

function withProject<T>(folder: string, work: (project: OpenProject) => Promise<T> | T): Promise<T> {
  return readingProject(folder, async (db) => {
    const language = languageStamp(db)
    return work({ folder, db, language, aligner: new Aligner(await loadFrontend(db)) })
  })
}

function stampsOf(
  { aligner, language }: OpenProject,
  { id, text, spokenForm, stamp }: TakeInput,
  model: string
): Labelling {
  return {
    take: id,
    text,
    input: stamp,
    language,
    model,
    pronunciation: aligner.frontend.analyse(saidText(text, spokenForm).text).phones.join(' ')
  }
}

/** The kept audio, with the text as it is said. */
function pairOf(project: OpenProject, take: TakeInput): Promise<Pair> {
  return withMonoAudio(takePath(project, take), (whole) =>
    project.aligner.pair(partOf(whole, take.kept), take.text, take.spokenForm)
  )
}

/** From the frames of the kept audio to those of the whole take. */
function foundIn({ labels, doubts, reading }: Alignment, take: TakeInput): Labelling['found'] {
  const { startFrame } = take.kept
  const phones = spokenPhones(labels).map((phone) => shifted(phone, startFrame))
  return {
    labels: labelsFrom(take, labels.words, phones),
    doubts: doubts.map((doubt) => shifted(doubt, startFrame)),
    reading: reading && shifted(reading, startFrame)
  }
}

function refusal(error: unknown, { text, kept }: TakeInput): Labelling['found'] {
  if (!(error instanceof UserError && lastingProblems.includes(error.code))) throw error
  const wholeText = {
    kind: 'skipped',
    from: 0,
    to: text.length,
    ...kept,
    severity: certainSeverity
  } as const
  return { problem: error.message, doubts: misreadProblems.includes(error.code) ? [wholeText] : [] }
}

export function labelTake(
  { folder, take: id }: { folder: string; take: TakeId },
  job: Job
): Promise<Labelling> {
  return withProject(folder, async (project) => {
    const take = getInput(project, id)
    const row = take.synthetic ? undefined : readModel(project.db, take.speaker)
    const stamps = stampsOf(project, take, row?.stamp ?? untrainedStamp)
    const isUnchanged = project.db
      .prepare(
        'SELECT 1 FROM labels WHERE take_id = @take AND input = @input AND model = @model AND pronunciation = @pronunciation'
      )
      .get(stamps)
    if (isUnchanged) return stamps
    const model = row && parseModel(row.model)
    const found = await pairOf(project, take)
      .then((pair) => foundIn(project.aligner.align(pair, model, job), take))
      .catch((error: unknown) => refusal(error, take))
    return { ...stamps, found }
  })
}

/** Also labels the takes that it trains on, each by a model that has not heard it. */
export function train(
  { folder, speaker }: { folder: string; speaker: SpeakerId },
  job: Job
): Promise<{ row: ModelRow; labellings: Labelling[] }> {
  return withProject(folder, async (project) => {
    const all = spokenTakes(project.db, speaker)
    const basis = modelBasis(project.db)
    const usable: { take: TakeInput; pair: Pair }[] = []
    for (const take of inputsOf(project, trainingSample(all))) {
      job.throwIfCancelled()
      // A take that cannot be used is reported when it is labelled by itself.
      const pair = await outcomeOf(() => pairOf(project, take))
      if (pair.ok) usable.push({ take, pair: pair.value })
    }
    const { model, alignments } = trainSpeaker(
      project.aligner,
      usable.map(({ pair }) => pair),
      job
    )
    const stamp = randomUUID()
    return {
      row: {
        speaker,
        stamp,
        basis,
        takes: all.length,
        lastTake: all.at(-1)?.id ?? 0,
        seconds: model.seconds,
        model: formatModel(model)
      },
      labellings: usable.map(({ take }, at) => ({
        ...stampsOf(project, take, stamp),
        found: foundIn(alignments[at], take)
      }))
    }
  })
}

/** Loads eSpeak and the acoustic model, and runs the aligner once so that its code is compiled. */
export function warmUp({ folder }: { folder: string }): Promise<void> {
  return withProject(folder, ({ aligner }) => aligner.rehearse())
}
