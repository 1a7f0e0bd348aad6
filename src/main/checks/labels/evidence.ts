import type { TakeId } from '../../../common/contracts/ids'
import type { WordEvidence } from '../../../common/contracts/labels'
import type { Database } from '../../project/database'
import type { TakeInput } from '../../takes/inputs'
import { parseDoubts } from './rows'

/** Reads what the aligner found in takes. One whose present input has not been aligned has nothing. */
export function labelEvidence(db: Database): (take: TakeInput) => WordEvidence | undefined {
  const stored = db
    .prepare<[TakeId, string], string>('SELECT doubts FROM labels WHERE take_id = ? AND input = ?')
    .pluck()
  return ({ id, stamp }) => {
    const doubts = stored.get(id, stamp)
    return doubts === undefined ? undefined : { doubts: parseDoubts(doubts) }
  }
}
