import { type Flag, flagInfo, flagMask, flagNames } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import type {
  ReviewQuery,
  ReviewRow,
  ReviewSort,
  ReviewView,
  TakeCounts
} from '../../common/contracts/review'
import { searchMatcher } from '../../common/search'
import { sumBy } from '../../common/statistics'
import type { Project } from '../project/project'
import { activeFaults, activeFlags, inScriptOrder } from './rows'
import { openRetakes, wantedBestTakes } from './state'
import { getTakes } from './store'

type Store = Pick<Project, 'db'>

const severity = `iif(${activeFlags} = 0, 0, ${flagNames
  .map((flag) => `${flagInfo[flag].weight} * (${activeFlags} & ${flagMask([flag])} <> 0)`)
  .join(' + ')})`

const doubt = `iif(${activeFlags} & ${flagMask(['misread'])},
  doubt, 0)`

const isQueued = `EXISTS (
  SELECT 1 FROM (${openRetakes}) AS queue WHERE queue.prompt_id = takes.prompt_id AND queue.speaker_id = takes.speaker_id)`

/** A queued prompt whose takes are all in the trash is shown by those. */
const standsForPrompt = `(trashed_at IS NULL OR NOT EXISTS (
  SELECT 1 FROM takes AS kept WHERE kept.prompt_id = takes.prompt_id AND kept.speaker_id = takes.speaker_id AND best = 1))`

const views: Record<ReviewView, string> = {
  all: 'trashed_at IS NULL',
  flagged: `trashed_at IS NULL AND ${activeFlags} <> 0`,
  best: 'best = 1',
  'flagged-best': `best = 1 AND NOT unwanted AND ${activeFlags} <> 0`,
  retakes: `${isQueued} AND ${standsForPrompt}`,
  noted: `trashed_at IS NULL AND note <> ''`,
  trash: 'trashed_at IS NOT NULL'
}

/** The terms of each order, ascending. Among takes with the same flags, the more doubtful and then the noisier is the worse. */
const orders: Record<ReviewSort, string[]> = {
  worst: [`-${severity}`, `-${doubt}`, 'round(snr_db)'],
  prompt: inScriptOrder.split(', '),
  time: ['recorded_at'],
  length: ['1.0 * frames / rate_hz'],
  loudness: ['loudness_lufs'],
  noise: ['noise_dbfs'],
  pitch: ['pitch_hz'],
  pace: ['pace']
}

/** The ids of the takes that Review lists, in order. Rows are fetched later, for those in sight. */
export function orderTakes({ db }: Store, query: ReviewQuery): TakeId[] {
  const conditions = [
    views[query.view],
    query.speaker && 'takes.speaker_id = @speaker',
    query.script && 'prompts.script_id = @script',
    query.session && 'takes.session_id = @session',
    query.flag && `${activeFlags} & ${flagMask([query.flag])}`
  ].filter(Boolean)
  const order = orders[query.sort].map((term) => `${term} ${query.descending ? 'DESC' : 'ASC'} NULLS LAST`)
  const source = `FROM takes JOIN prompts ON prompts.id = takes.prompt_id
    WHERE ${conditions.join(' AND ')} ORDER BY ${order.join(', ')}, takes.id`
  const parameters = { speaker: query.speaker, script: query.script, session: query.session }
  const matches = searchMatcher(query.search ?? '')
  if (!query.search?.trim())
    return db.prepare<[object], TakeId>(`SELECT takes.id ${source}`).pluck().all(parameters)
  // SQLite folds the case of ASCII letters only.
  return db
    .prepare<[object], [TakeId, string]>(
      `SELECT takes.id, prompts.name || ' ' || takes.text || ' ' || note ${source}`
    )
    .raw()
    .all(parameters)
    .filter(([, text]) => matches(text))
    .map(([id]) => id)
}

export function reviewRows(store: Store, ids: readonly TakeId[]): ReviewRow[] {
  const queued = store.db
    .prepare<[string], TakeId>(
      `SELECT id FROM takes WHERE id IN (SELECT value FROM json_each(?)) AND ${isQueued}`
    )
    .pluck()
    .all(JSON.stringify(ids))
  const isInQueue = new Set(queued)
  return getTakes(store, ids).map((take) => ({ ...take, queued: isInQueue.has(take.id) }))
}

/** Reads takes through indexes alone, so it is quick enough to ask after every take. */
export function countTakes({ db }: Store, checksVersion: number): TakeCounts {
  const groups = db
    .prepare<[], { trashed: number; best: number; mask: number; version: number; count: number }>(
      `SELECT trashed_at IS NOT NULL AS trashed, best, ${activeFlags} AS mask, checks_version AS version, count(*) AS count
       FROM takes GROUP BY trashed_at, best, flags, faults, dismissed, checks_version`
    )
    .all()
  const kept = groups.filter((group) => !group.trashed)
  const total = (chosen: typeof groups): number => sumBy(chosen, (group) => group.count)
  const wantedBest = (condition: string): number =>
    db.prepare<[], number>(`SELECT count(*) FROM ${wantedBestTakes} AND ${condition}`).pluck().get()!
  const withFlag = (flag: Flag): number => total(kept.filter(({ mask }) => mask & flagMask([flag])))
  return {
    takes: total(kept),
    best: total(kept.filter(({ best }) => best)),
    flagged: total(kept.filter(({ mask }) => mask !== 0)),
    flaggedBest: wantedBest(activeFlags),
    faultyBest: wantedBest(activeFaults),
    unchecked: total(kept.filter(({ version }) => version < checksVersion)),
    trashed: total(groups) - total(kept),
    retakes: db.prepare<[], number>(`SELECT count(*) FROM (${openRetakes})`).pluck().get()!,
    byFlag: Object.fromEntries(flagNames.map((flag) => [flag, withFlag(flag)])) as Record<Flag, number>
  }
}

export function countFlagged({ db }: Store, takes: readonly TakeId[]): number {
  return db
    .prepare<[string], number>(
      'SELECT count(*) FROM takes WHERE flags <> 0 AND id IN (SELECT value FROM json_each(?))'
    )
    .pluck()
    .get(JSON.stringify(takes))!
}
