import type { TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { repairTrim, undoRepair } from '../takes/edits'
import { inputsOf } from '../takes/inputs'
import { getTakes } from '../takes/store'
import { readSensitivity, wordEvidence } from './words-findings'

/**
 * Trims each of these takes that holds a false start or talk beside a whole reading of its text to that reading,
 * and has it checked again. A repair that does not put the words right is taken back, and is not tried again.
 */
export async function repairTakes(
  project: Project,
  takes: readonly TakeId[],
  check: (takes: TakeId[]) => Promise<void>
): Promise<void> {
  if (readSensitivity(project.db) === 'off') return
  const evidenceOf = wordEvidence(project)
  const readings = inputsOf(project, takes).flatMap((take) => {
    const { reading, unjudged } = evidenceOf(take) ?? {}
    return reading && !unjudged ? { id: take.id, reading } : []
  })
  if (readings.length === 0) return
  const trimmed = inTransaction(project.db, () =>
    readings.filter(({ id, reading }) => repairTrim(project, id, reading)).map(({ id }) => id)
  )
  if (trimmed.length === 0) return
  await check(trimmed)
  const failed = getTakes(project, trimmed)
    .filter(
      ({ id, words, faults }) => (words === 'wrong' || faults.includes('cut-off')) && undoRepair(project, id)
    )
    .map(({ id }) => id)
  if (failed.length > 0) await check(failed)
}
