import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import { sumBy } from '../../../common/statistics'
import { basisStamps, languageStamp } from '../../project/stored-language'
import type { Database } from '../../project/database'
import { inputsOf, speakersWithTakes, spokenInputs } from '../../takes/inputs'
import { listSpeakers } from '../../takes/speakers'

/** Raise it when the features, the models or the judgement change: every take is then aligned again. */
const alignerVersion = 2
export const untrainedStamp = `untrained ${alignerVersion}`

/** More speech than this improves a model too little to be worth the time. */
const mostTrainingSeconds = 600
/** Training finds texts that are shifted against their takes by comparing neighbours. */
const takesInARow = 10
/** A take longer than this is no sentence, and would crowd out the others. */
const longestTrainingSeconds = 120

export interface ModelRow {
  speaker: SpeakerId
  stamp: string
  basis: string
  takes: number
  lastTake: number
  seconds: number
  model: string
}

/** A model outlives corrections to single words, but not another phone set, lexicon or set of rules. */
export function modelBasis(db: Database): string {
  return [alignerVersion, ...basisStamps(db)].join(' ')
}

export function readModel(db: Database, speaker: SpeakerId): ModelRow | undefined {
  return db
    .prepare<[SpeakerId, string], ModelRow>(
      `SELECT speaker_id AS speaker, stamp, basis, takes, last_take_id AS lastTake, seconds, model
       FROM speaker_models WHERE speaker_id = ? AND basis = ?`
    )
    .get(speaker, modelBasis(db))
}

export function writeModel(db: Database, row: ModelRow): void {
  // The speaker may have been removed during the training.
  if (!listSpeakers({ db }).some(({ id }) => id === row.speaker)) return
  db.prepare(
    `INSERT OR REPLACE INTO speaker_models (speaker_id, stamp, basis, takes, last_take_id, seconds, model)
     VALUES (@speaker, @stamp, @basis, @takes, @lastTake, @seconds, @model)`
  ).run(row)
}

/** The speaker's own voice, in the order recorded. Synthetic takes neither train a model nor use one. */
export function spokenTakes(db: Database, speaker: SpeakerId): { id: TakeId; seconds: number }[] {
  return spokenInputs({ db }, speaker).map(({ id, kept, rateHz }) => ({
    id,
    seconds: (kept.endFrame - kept.startFrame) / rateHz
  }))
}

/** Each training waits for half as many takes again, so all of them together cost three times the last. */
export function isTrainingDue(db: Database, speaker: SpeakerId): boolean {
  const { takes = 0, lastTake = 0 } = readModel(db, speaker) ?? {}
  const added = spokenTakes(db, speaker).filter(({ id }) => id > lastTake).length
  return takes + added >= 2 && added >= Math.max(takes / 2, 1)
}

/** Runs of takes, spread evenly over the speaker's. */
export function trainingSample(takes: { id: TakeId; seconds: number }[]): TakeId[] {
  const usable = takes.filter(({ seconds }) => seconds <= longestTrainingSeconds)
  const share = Math.min(1, mostTrainingSeconds / sumBy(usable, ({ seconds }) => seconds))
  const isChosen = (run: number): boolean => Math.ceil((run + 1) * share) > Math.ceil(run * share)
  return usable.filter((_, at) => isChosen(Math.floor(at / takesInARow))).map(({ id }) => id)
}

/** Those of these takes whose labels are missing or out of date. */
export function staleTakes(db: Database, takes: readonly TakeId[]): TakeId[] {
  const models = new Map(listModels(db).map(({ speaker, stamp }) => [speaker, stamp]))
  const language = languageStamp(db)
  const fresh = db.prepare(
    'SELECT 1 FROM labels WHERE take_id = ? AND input = ? AND language = ? AND model = ?'
  )
  return inputsOf({ db }, takes)
    .filter(({ id, stamp, speaker, synthetic }) => {
      const model = synthetic ? undefined : models.get(speaker)
      return !fresh.get(id, stamp, language, model ?? untrainedStamp)
    })
    .map(({ id }) => id)
}

/** Whether the aligner's doubts mean anything for this speaker. */
export function isJudged(db: Database, speaker: SpeakerId): boolean {
  const stored = db
    .prepare<[SpeakerId, string], number | null>(
      `SELECT model ->> 'isJudged' FROM speaker_models WHERE speaker_id = ? AND basis = ? AND json_valid(model)`
    )
    .pluck()
    .get(speaker, modelBasis(db))
  return stored !== 0
}

function listModels(db: Database): Pick<ModelRow, 'speaker' | 'stamp' | 'seconds'>[] {
  return db
    .prepare<[string], ModelRow>(
      'SELECT speaker_id AS speaker, stamp, seconds FROM speaker_models WHERE basis = ?'
    )
    .all(modelBasis(db))
}

export interface Training {
  id: SpeakerId
  name: string
  trainedSeconds: number
}

/** The speakers who have takes, and how much of their speech their models were trained on. */
export function listTraining(db: Database): Training[] {
  const seconds = new Map(listModels(db).map((model) => [model.speaker, model.seconds]))
  const withTakes = new Set(speakersWithTakes({ db }))
  return listSpeakers({ db })
    .filter(({ id }) => withTakes.has(id))
    .map(({ id, name }) => ({ id, name, trainedSeconds: seconds.get(id) ?? 0 }))
}
