import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { labelTakes } from './labels/update'
import { misreadOf, readSensitivity } from './labels/verdict'
import { listSpeakers } from '../takes/speakers'
import { takePath } from '../takes/store'
import { inBatches } from '../runtime/batches'
import { batchThreads } from './workers'
import { storeInspection } from './check-take'
import { flagLostWords } from './lost-words'
import { refreshPace } from './usual-pace'
import { checksVersion } from './sound/limits'

interface Unchecked {
  id: TakeId
  speaker: SpeakerId
  file: string
  synthetic: number
}

/** Runs the checks of sound and pace on every take that lacks them. Returns why any could not be checked. */
export async function checkUnchecked(project: Project, job: RunningJob): Promise<string[]> {
  const takes = project.db
    .prepare<[], Unchecked>(
      `SELECT id, speaker_id AS speaker, file, synthetic FROM takes
       WHERE trashed_at IS NULL AND checks_version < ${checksVersion}`
    )
    .all()
  const threads = project.service(batchThreads)
  const problems: string[] = []
  await inBatches(
    takes,
    job,
    (take) =>
      threads.run(
        'inspectFile',
        { path: takePath(project, take), synthetic: take.synthetic === 1 },
        { signal: job.signal }
      ),
    (batch) =>
      inTransaction(project.db, () => {
        for (const { item, outcome } of batch) {
          if (outcome.ok) storeInspection(project, item.id, outcome.value)
          else problems.push(outcome.failure.message)
          flagLostWords(project, item.id, misreadOf(project.db, item.id).doubtful)
        }
      })
  )
  for (const speaker of new Set(takes.map((take) => take.speaker))) refreshPace(project, speaker)
  return problems
}

/** Brings every check of every take up to date. Returns why any take could not be checked. */
export async function checkAllTakes(project: Project, job: RunningJob): Promise<string[]> {
  const problems = await checkUnchecked(project, job)
  if (readSensitivity(project.db) !== 'off') {
    const takes = project.db
      .prepare<[], TakeId>('SELECT id FROM takes WHERE trashed_at IS NULL')
      .pluck()
      .all()
    problems.push(...(await labelTakes(project, takes, job)))
  }
  // Last, because the words can show that a take is cut off, and then it has no say in the usual pace.
  for (const { id } of listSpeakers(project)) refreshPace(project, id)
  // A file that cannot be read fails both checks in the same words.
  return [...new Set(problems)]
}
