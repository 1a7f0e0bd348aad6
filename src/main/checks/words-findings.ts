import { z } from 'zod'
import type { TakeId } from '../../common/contracts/ids'
import {
  sensitivities,
  type Sensitivity,
  type Verdict,
  type WordEvidence
} from '../../common/contracts/labels'
import type { Take } from '../../common/contracts/takes'
import { type Database, inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { readSetting, writeSetting } from '../project/settings'
import { inSlices } from '../project/slices'
import { setFindings, setWordsState } from '../takes/findings'
import { allTakeIds, inputOf, inputsOf, type TakeInput } from '../takes/inputs'
import { getTakes } from '../takes/store'
import { isHeardCut, judgeWords, weighDoubts } from './judge-words'
import { labelEvidence } from './labels/evidence'
import { withHearings } from './recognition/evidence'
import { mayBeTightTrim } from './sound/tight-trim'

type Store = Pick<Project, 'db'>

export const SensitivitySchema = z.enum(sensitivities)
const setting = 'misread.sensitivity'

export function readSensitivity(db: Database): Sensitivity {
  return readSetting(db, setting, SensitivitySchema) ?? 'normal'
}

/** Flags follow from the stored evidence: nothing needs hearing again. */
export function setSensitivity(project: Project, sensitivity: Sensitivity): Promise<void> {
  writeSetting(project.db, setting, sensitivity)
  return storeWordVerdicts(project, allTakeIds(project))
}

/** Reads all that is stored about the words of takes. A take whose present input has not been heard has none. */
export function wordEvidence({ db }: Store): (take: TakeInput) => WordEvidence | undefined {
  return withHearings(db, labelEvidence(db))
}

/** A flag that the user has dismissed still shows here. */
export function misreadOf(store: Store, id: TakeId): Verdict {
  const take = inputOf(store, id)
  return weighDoubts(take && wordEvidence(store)(take), readSensitivity(store.db))
}

/** Makes a take's flags agree with the evidence. A cut that was heard keeps its own finding. */
export function storeWordVerdict(
  store: Store,
  take: Take,
  evidence: WordEvidence | undefined,
  sensitivity: Sensitivity
): void {
  const { state, findings } = judgeWords(take, evidence, sensitivity)
  setWordsState(store, take.id, state, evidence?.doubts[0]?.severity)
  if (state === 'unchecked') return
  if (findings.length === 0 && take.flags.length + take.dismissed.length === 0) return
  const keepsCut = take.findings.some((cut) => isHeardCut(cut) && !(state === 'right' && mayBeTightTrim(cut)))
  const judged = keepsCut ? (['misread'] as const) : (['misread', 'cut-off'] as const)
  const own = findings.filter(({ flag }) => judged.some((each) => each === flag))
  setFindings(store, take.id, judged, own)
}

export function storeWordVerdicts(project: Project, ids: readonly TakeId[]): Promise<void> {
  const evidenceOf = wordEvidence(project)
  return inSlices(project, ids, (slice) =>
    inTransaction(project.db, () => {
      const sensitivity = readSensitivity(project.db)
      const inputs = inputsOf(project, slice)
      getTakes(project, slice).forEach((take, at) =>
        storeWordVerdict(project, take, evidenceOf(inputs[at]), sensitivity)
      )
    })
  )
}
