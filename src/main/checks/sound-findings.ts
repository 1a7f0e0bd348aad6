import type { Flag } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { setFindings, setMeasured } from '../takes/findings'
import { inputOf, type TakeInput } from '../takes/inputs'
import { latestPaces, pacedTakes } from '../takes/paces'
import { getTakes } from '../takes/store'
import type { Inspection } from './sound/inspect-file'
import { checksVersion } from './sound/limits'
import { fewestTakes, judgePace, type UsualPace, usualPaceOf } from './sound/pace'

type Store = Pick<Project, 'db'>

const soundFlags: Flag[] = [
  ...(['clipped', 'loud', 'quiet', 'silent', 'noisy', 'hum'] as const),
  ...(['cut-off', 'dropout', 'disturbed', 'pause', 'muffled'] as const)
]
const recentTakes = 300

/** Call it in a transaction. A take that has gone is passed over, as is one whose input is no longer the `inspected`. */
export function storeInspection(
  store: Store,
  id: TakeId,
  inspection: Inspection,
  inspected?: TakeInput
): void {
  const take = inputOf(store, id)
  if (!take || (inspected && inspected.stamp !== take.stamp)) return
  const { measures, speech, spokenSeconds, checksum, findings } = inspection
  setMeasured(store, id, {
    version: checksVersion,
    input: take.stamp,
    checksum,
    speech,
    spokenSeconds,
    measures
  })
  setFindings(store, id, soundFlags, findings)
}

/**
 * A synthesiser standing in for a speaker has a pace of its own, so the two are never compared. Nor are
 * paces from an earlier version of the checks, which counted otherwise.
 */
export function usualPace(store: Store, speaker: SpeakerId, synthetic = false): UsualPace | undefined {
  const takes = latestPaces(store, { speaker, synthetic, version: checksVersion, count: recentTakes })
  // A take that is cut off lacks some of its text, so it has a say only while there are too few others.
  const whole = takes.filter(({ isCutOff }) => !isCutOff)
  return usualPaceOf((whole.length >= fewestTakes ? whole : takes).map(({ pace }) => pace))
}

export function storePace(store: Store, id: TakeId): void {
  for (const { speaker, synthetic, measures } of getTakes(store, [id]))
    setFindings(store, id, ['pace'], judgePace(measures?.pace ?? null, usualPace(store, speaker, synthetic)))
}

/** Judges all of a speaker's takes again, since each new one moves the usual pace. */
export function refreshPace(store: Store, speaker: SpeakerId): void {
  const usual = [usualPace(store, speaker, false), usualPace(store, speaker, true)]
  inTransaction(store.db, () => {
    for (const { id, pace, synthetic, isFlagged } of pacedTakes(store, speaker)) {
      const findings = judgePace(pace, usual[synthetic])
      if (findings.length > 0 || isFlagged) setFindings(store, id, ['pace'], findings)
    }
  })
}
