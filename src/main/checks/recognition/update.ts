import { totalmem } from 'node:os'
import { clamp } from '../../../common/clamp'
import type { TakeId } from '../../../common/contracts/ids'
import { isCancelled } from '../../../common/failure'
import type { Project } from '../../project/project'
import { type StoredModel, unusableModel } from '../../recognition/models/store'
import { toFailure } from '../../runtime/errors'
import { logFault } from '../../runtime/faults'
import type { RunningJob } from '../../runtime/job'
import { batchThreadCount, onLane, type TaskQueue } from '../../runtime/lanes'
import { inputsOf, type TakeInput } from '../../takes/inputs'
import type Tasks from './hearing.worker'
import { projectModels } from './models'
import { storeHearing, unheardTakes } from './store'

type Threads = TaskQueue<typeof Tasks>

/** Each thread of a job loads the model, and together they take at most this share of the computer's memory. */
const memoryShare = 0.25
const threadBytes = 200e6
/** Up to these, a take is sure to be heard in one piece, and does not wait for the aligner's times. */
const onePiece = { seconds: 28, textBytes: 200 }

const readyThread = (): Threads => onLane('recognition', 'hearing')
const batchThreads = (): Threads => onLane('batch', 'hearing')

function threadsFor({ bytes }: StoredModel): number {
  return clamp(Math.floor((memoryShare * totalmem()) / (threadBytes + bytes / 2)), 1, batchThreadCount)
}

/** Runs `work` with the best model, and again with the next if that one cannot be loaded. */
async function withModel(project: Project, work: (model: StoredModel) => Promise<void>): Promise<void> {
  const models = project.service(projectModels)
  for (let model = models.choose(); model; model = models.choose()) {
    try {
      return await work(model)
    } catch (error) {
      const { code, message } = toFailure(error)
      if (code !== unusableModel) throw error
      models.fail(model, message)
    }
  }
}

/** Has the recogniser, if there is one, hear those of the takes that it has not. Returns why any could not be heard. */
export async function hearTakes(
  project: Project,
  ids: readonly TakeId[],
  job: RunningJob
): Promise<string[]> {
  const problems: string[] = []
  await withModel(project, async (model) => {
    const takes = unheardTakes(project.db, inputsOf(project, ids), model)
    const threads = project.service(takes.length > 1 ? batchThreads : readyThread)
    const waiting = takes.values()
    let done = 0
    // Hearing is slow, so each take is saved by itself.
    async function work(): Promise<void> {
      for (const { id: take } of waiting) {
        job.progress({ done, total: takes.length, detail: 'Recognising the words' })
        try {
          const request = { folder: project.folder, model, take }
          storeHearing(project.db, await threads.run('hearTake', request, { signal: job.signal }))
        } catch (error) {
          const { code, message } = toFailure(error)
          if (isCancelled(error) || code === unusableModel) throw error
          problems.push(message)
        }
        done++
      }
    }
    for (const ending of await Promise.allSettled(Array.from({ length: threadsFor(model) }, work)))
      if (ending.status === 'rejected') throw ending.reason
  })
  return problems
}

function isOnePiece({ kept, rateHz, text }: TakeInput): boolean {
  const seconds = (kept.endFrame - kept.startFrame) / rateHz
  return seconds <= onePiece.seconds && Buffer.byteLength(text) <= onePiece.textBytes && !/\d/.test(text)
}

/** For a take that someone waits for, beside its `aligning`. It never fails: the aligner's verdict stands alone. */
export async function hearTake(project: Project, id: TakeId, aligning: unknown): Promise<void> {
  await withModel(project, async (model) => {
    for (const take of unheardTakes(project.db, inputsOf(project, [id]), model)) {
      if (!isOnePiece(take)) await aligning
      const request = { folder: project.folder, model, take: id }
      storeHearing(project.db, await project.service(readyThread).run('hearTake', request))
    }
  }).catch((error: unknown) => logFault(`Hearing take ${id}`, error))
}

export async function warmUpRecogniser(project: Project): Promise<void> {
  await withModel(project, (model) =>
    project.service(readyThread).run('warmUp', { folder: project.folder, model })
  )
}
