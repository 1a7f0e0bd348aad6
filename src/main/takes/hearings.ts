import type { TakeId } from '../../common/contracts/ids'
import type { Database } from '../project/database'
import { inputOf, type TakeInput } from './inputs'

/** What a recogniser heard in a take. The verdict is made from it, and is stored with the take. */
export interface HearingRow {
  take: TakeId
  /** The stamp of the take's input. */
  input: string
  recogniser: string
  heard: string
  /** JSON. */
  evidence: string
}

/** A take that has gone, or whose input has changed meanwhile, is passed over. */
export function writeHearing(db: Database, row: HearingRow): void {
  if (inputOf({ db }, row.take)?.stamp !== row.input) return
  db.prepare(
    `INSERT OR REPLACE INTO hearings (take_id, recogniser, input, heard, evidence)
     VALUES (@take, @recogniser, @input, @heard, @evidence)`
  ).run(row)
}

/** Gives the hearing of a take as it is now, if there is one. */
export function hearingReader(db: Database): (take: TakeInput) => HearingRow | undefined {
  const stored = db.prepare<[TakeId, string], HearingRow>(
    'SELECT take_id AS take, input, recogniser, heard, evidence FROM hearings WHERE take_id = ? AND input = ?'
  )
  return ({ id, stamp }) => stored.get(id, stamp)
}
