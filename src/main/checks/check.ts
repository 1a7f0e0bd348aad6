import type { Emit } from '../../common/contracts/events'
import { flagMask, flagsIn } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { saidText } from '../../common/contracts/spoken-form'
import { faultsAmong, type Forecast, type Take } from '../../common/contracts/takes'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { inBatches } from '../runtime/batches'
import { toFailure } from '../runtime/errors'
import { logFault } from '../runtime/faults'
import type { RunningJob } from '../runtime/job'
import { allTakeIds, inputsOf, spokenInputs, type TakeInput, unmeasuredInputs } from '../takes/inputs'
import { getTake, takePath } from '../takes/store'
import { labelTake, labelTakes, trainInBackground, warmUpLabels } from './labels/update'
import { hearTake, hearTakes, warmUpRecogniser } from './recognition/update'
import { repairTakes } from './repair'
import { refreshPace, storeInspection, storePace, usualPace } from './sound-findings'
import type { Inspection, InspectionRequest } from './sound/inspect-file'
import { checksVersion } from './sound/limits'
import { judgePace } from './sound/pace'
import { readSensitivity, storeWordVerdicts } from './words-findings'
import { batchThreads, verdictThread } from './workers'

/** How far a check goes. The sound is always checked, and what is up to date is never done again. */
export interface Scope {
  /** False leaves out listening to the words, which takes ten times as long as the rest. */
  words?: boolean
  /** Aligns the takes even where their words are not to be judged. */
  labels?: boolean
}

function needsOf({ db }: Project, { words = true, labels = false }: Scope): Required<Scope> {
  const isJudging = words && readSensitivity(db) !== 'off'
  return { words: isJudging, labels: labels || isJudging }
}

function requestFor(project: Project, take: TakeInput): InspectionRequest {
  const { synthetic, kept } = take
  const { text } = saidText(take.text, take.spokenForm)
  return { path: takePath(project, take), synthetic, kept, prompt: { folder: project.folder, text } }
}

/**
 * Brings the verdicts of takes up to date, as a job. `retrain` also trains their speakers' models anew. Returns why
 * any take could not be checked. A job that is cancelled keeps what it has found.
 */
export async function checkTakes(
  project: Project,
  takes: readonly TakeId[] | 'all',
  job: RunningJob,
  { retrain = false, ...scope }: Scope & { retrain?: boolean } = {}
): Promise<string[]> {
  const needs = needsOf(project, scope)
  // A file that cannot be read fails every check in the same words.
  const problems = new Set<string>()
  const speakers = new Set<SpeakerId>()

  async function check(ids: readonly TakeId[], retrain = false): Promise<void> {
    const unmeasured = unmeasuredInputs(project, ids, checksVersion)
    const touched = needs.labels ? inputsOf(project, ids) : unmeasured
    for (const { speaker } of touched) speakers.add(speaker)
    try {
      const failures = [
        ...(await inspectAll(project, unmeasured, job)),
        ...(needs.labels ? await labelTakes(project, ids, job, { retrain }) : []),
        ...(needs.words ? await hearTakes(project, ids, job) : [])
      ]
      for (const failure of failures) problems.add(failure)
    } finally {
      await storeWordVerdicts(
        project,
        touched.map(({ id }) => id)
      )
    }
  }

  const ids = takes === 'all' ? allTakeIds(project) : takes
  await check(ids, retrain)
  if (needs.words) await repairTakes(project, ids, check)
  // Last, because the words can show that a take is cut off, and then it has no say in the usual pace.
  for (const speaker of speakers) refreshPace(project, speaker)
  return [...problems]
}

async function inspectAll(project: Project, takes: TakeInput[], job: RunningJob): Promise<string[]> {
  const problems: string[] = []
  await inBatches(
    takes,
    job,
    (take) =>
      project.service(batchThreads).run('inspectFile', requestFor(project, take), { signal: job.signal }),
    (batch) =>
      inTransaction(project.db, () => {
        for (const { item, outcome } of batch) {
          if (outcome.ok) storeInspection(project, item.id, outcome.value, item)
          else problems.push(outcome.failure.message)
        }
      })
  )
  return problems
}

/** The check under way of each take that someone waits for. */
const checksUnderWay = (): Map<TakeId, Promise<unknown>> => new Map()

/**
 * The same for one take that someone waits for, on the threads that are kept free for that. It throws what keeps
 * the take from being checked. `begun` is from `inspectAtOnce`.
 */
export function checkTake(
  project: Project,
  id: TakeId,
  { begun, ...scope }: Scope & { begun?: Promise<Inspection> } = {}
): Promise<Take> {
  async function check(begun?: Promise<Inspection>): Promise<void> {
    for (const take of unmeasuredInputs(project, [id], checksVersion)) {
      // What was begun knows only the written text.
      const early = take.spokenForm.length === 0 ? begun : undefined
      const inspection = await (early ?? inspectAtOnce(project, requestFor(project, take)))
      inTransaction(project.db, () => {
        storeInspection(project, id, inspection, take)
        storePace(project, id)
      })
    }
    const needs = needsOf(project, scope)
    const aligning = needs.labels && labelTake(project, id)
    await Promise.all([aligning, needs.words && hearTake(project, id, aligning)])
    await storeWordVerdicts(project, [id])
  }

  async function checkAndRepair(): Promise<Take> {
    await check(begun)
    if (needsOf(project, scope).words) await repairTakes(project, [id], () => check())
    return getTake(project, id)
  }

  const underWay = project.service(checksUnderWay)
  const turn = (underWay.get(id) ?? Promise.resolve()).then(checkAndRepair, checkAndRepair)
  underWay.set(id, turn)
  return turn.finally(() => underWay.get(id) === turn && underWay.delete(id))
}

/**
 * For after a change to a take's trim or text. The change is saved by then, so a check that fails is only logged,
 * and leaves the take unchecked.
 */
export async function checkChanged(project: Project, id: TakeId): Promise<void> {
  await checkTake(project, id).catch((error: unknown) => logFault(`Checking take ${id}`, error))
}

/** Starts on the sound of a file that is about to be a take. */
export function inspectAtOnce(project: Project, request: InspectionRequest): Promise<Inspection> {
  return project.service(verdictThread).run('inspectFile', request)
}

/** What the check of its sound would find in a file, were it this speaker's take of this text. Nothing is stored. */
export async function forecastCheck(
  project: Project,
  path: string,
  text: string,
  speaker: SpeakerId
): Promise<Forecast> {
  const prompt = { folder: project.folder, text }
  const { measures, findings: heard } = await inspectAtOnce(project, { path, synthetic: false, prompt })
  const findings = [...heard, ...judgePace(measures.pace, usualPace(project, speaker))]
  return {
    flags: flagsIn(flagMask(findings.map(({ flag }) => flag))),
    faults: flagsIn(flagMask(faultsAmong(findings))),
    findings,
    measures
  }
}

/** Between takes: learns a speaker's voice if enough has been added, and then judges their takes again. */
export function learnVoice(project: Project, speaker: SpeakerId, emit: Emit): void {
  if (!needsOf(project, {}).words) return
  const report = (error: unknown): void =>
    emit('notice', { tone: 'error', message: toFailure(error).message })
  trainInBackground(project, speaker, async (failure) => {
    if (failure) report(failure)
    const takes = spokenInputs(project, speaker).map(({ id }) => id)
    await storeWordVerdicts(project, takes).catch(report)
    emit('changed', ['takes'])
  })
}

/** Gets the checks ready, for a screen on which a take may soon be recorded. */
export async function warmUpChecks(project: Project, scope: Scope = {}): Promise<void> {
  await project.service(verdictThread).run('warmUp', project.folder)
  if (needsOf(project, scope).labels) await warmUpLabels(project)
  if (needsOf(project, scope).words) await warmUpRecogniser(project)
}
