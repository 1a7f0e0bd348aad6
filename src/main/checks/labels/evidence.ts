import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import type { WordEvidence } from '../../../common/contracts/labels'
import type { Database } from '../../project/database'
import type { TakeInput } from '../../takes/inputs'
import { isJudged } from './models'
import { parseDoubts, parseReading } from './rows'

const unjudged =
  "Most of this speaker's takes fit their texts badly, so their words are not judged. The pronunciations may not suit the language, or the texts may belong to other recordings. If you correct them, choose “Train and align again” in Review."

/** Reads what the aligner found in takes. One whose present input has not been aligned has nothing. */
export function labelEvidence(db: Database): (take: TakeInput) => WordEvidence | undefined {
  const stored = db.prepare<[TakeId, string], { doubts: string; reading: string | null }>(
    'SELECT doubts, reading FROM labels WHERE take_id = ? AND input = ?'
  )
  const judged = new Map<SpeakerId, boolean>()
  return ({ id, stamp, speaker, synthetic }) => {
    const row = stored.get(id, stamp)
    if (!row) return undefined
    if (!judged.has(speaker)) judged.set(speaker, isJudged(db, speaker))
    if (!synthetic && !judged.get(speaker)) return { doubts: [], unjudged }
    return { doubts: parseDoubts(row.doubts), reading: parseReading(row.reading) }
  }
}
