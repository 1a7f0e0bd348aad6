import { z } from 'zod'
import type { TakeId } from '../../../common/contracts/ids'
import {
  describeDoubt,
  sensitivities,
  type Sensitivity,
  severityLimits,
  type Verdict
} from '../../../common/contracts/labels'
import { type Database, inTransaction } from '../../project/database'
import { readSetting, writeSetting } from '../../project/settings'
import { flagLostWords } from '../lost-words'
import { setFlag } from '../../takes/edits'
import { parseDoubts } from './rows'

export const SensitivitySchema = z.enum(sensitivities)
const setting = 'misread.sensitivity'

export function readSensitivity(db: Database): Sensitivity {
  return readSetting(db, setting, SensitivitySchema) ?? 'normal'
}

/** From the stored doubts. A flag that the user has dismissed still shows here. */
export function misreadOf(db: Database, take: TakeId): Verdict {
  const doubts = parseDoubts(
    db
      .prepare<[TakeId], string>(
        'SELECT doubts FROM labels JOIN takes ON id = take_id AND takes.text = labels.text WHERE id = ?'
      )
      .pluck()
      .get(take)
  )
  const limit = severityLimits[readSensitivity(db)]
  const doubtful = doubts
    .filter(({ severity }) => severity > limit)
    .sort((first, second) => first.from - second.from)
  return { misread: doubtful.length > 0, severity: doubts[0]?.severity ?? 0, doubtful }
}

/** Makes the take's flags agree with its verdict. */
export function flagMisread(db: Database, take: TakeId): void {
  const { misread, doubtful } = misreadOf(db, take)
  const text = db.prepare<[TakeId], string>('SELECT text FROM takes WHERE id = ?').pluck().get(take) ?? ''
  const detail = [...new Set(doubtful.map((doubt) => describeDoubt(doubt, text)))].slice(0, 3).join('; ')
  const spans = doubtful
    .filter(({ startFrame, endFrame }) => endFrame > startFrame)
    .map(({ startFrame, endFrame }) => ({ startFrame, endFrame }))
  setFlag({ db }, take, 'misread', misread ? { detail, spans } : null)
  flagLostWords({ db }, take, doubtful)
}

/** Flags follow at once: nothing needs aligning again. */
export function setSensitivity(db: Database, sensitivity: Sensitivity): void {
  inTransaction(db, () => {
    const lowest = Math.min(severityLimits[readSensitivity(db)], severityLimits[sensitivity])
    writeSetting(db, setting, sensitivity)
    const affected = db
      .prepare<[number], TakeId>('SELECT take_id FROM labels WHERE severity > ?')
      .pluck()
      .all(lowest)
    for (const take of affected) flagMisread(db, take)
  })
}
