import { z } from 'zod'
import type { Strictness } from '../../common/contracts/corpus'
import type { Database } from '../project/database'
import { readSetting, writeSetting } from '../project/settings'

export const StrictnessSchema = z.enum(['lax', 'strict'])

/** Which sentences count as reliable. It is a setting of the project, so `db` is the project's database. */
export function readStrictness(db: Database): Strictness {
  return readSetting(db, 'reliability', StrictnessSchema) ?? 'lax'
}

export function writeStrictness(db: Database, strictness: Strictness): void {
  writeSetting(db, 'reliability', strictness)
}
