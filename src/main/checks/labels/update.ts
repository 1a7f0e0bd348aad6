import { isCancelled } from '../../../common/failure'
import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import { inTransaction } from '../../project/database'
import type { Project } from '../../project/project'
import { createJob, type RunningJob } from '../../runtime/job'
import { onLane, type TaskQueue } from '../../runtime/lanes'
import { getSpeaker } from '../../takes/speakers'
import { inputsOf } from '../../takes/inputs'
import { inBatches } from '../../runtime/batches'
import type Tasks from './labels.worker'
import { isTrainingDue, spokenTakes, staleTakes, writeModel } from './models'
import { storeLabelling } from './store'

export type LabelWorkers = TaskQueue<typeof Tasks>

/** It stays ready, and serves one take at a time, so that a speaker never waits behind a long job. */
function promptThread(): LabelWorkers {
  return onLane('booth', 'labels')
}

export function batchThreads(): LabelWorkers {
  return onLane('batch', 'labels')
}

async function trainModel(
  project: Project,
  threads: LabelWorkers,
  speaker: SpeakerId,
  job: RunningJob
): Promise<void> {
  const detail = `Learning the voice of ${getSpeaker(project, speaker).name}`
  job.progress({ done: 0, detail })
  const { row, labellings } = await threads.run(
    'train',
    { folder: project.folder, speaker },
    { signal: job.signal, progress: (progress) => job.progress({ ...progress, detail }) }
  )
  inTransaction(project.db, () => {
    writeModel(project.db, row)
    for (const labelling of labellings) storeLabelling(project.db, labelling)
  })
}

async function labelStale(
  project: Project,
  threads: LabelWorkers,
  takes: readonly TakeId[],
  job: RunningJob
): Promise<string[]> {
  const problems: string[] = []
  await inBatches(
    staleTakes(project.db, takes),
    { ...job, progress: (progress) => job.progress({ ...progress, detail: 'Listening to the words' }) },
    (take) => threads.run('labelTake', { folder: project.folder, take }, { signal: job.signal }),
    (batch) =>
      inTransaction(project.db, () => {
        for (const { outcome } of batch) {
          if (outcome.ok) storeLabelling(project.db, outcome.value)
          else problems.push(outcome.failure.message)
        }
      })
  )
  return problems
}

/** Runs when a training has ended, also one that gave way or failed, since it may have changed some labels. */
type Afterwards = (failure?: unknown) => Promise<void>

/** Trains between takes, on one thread, and gives way to any job that the user starts. */
class Background {
  private readonly thread: LabelWorkers = onLane('background', 'labels')
  private running?: { stop: AbortController; ended: Promise<void> }

  constructor(private readonly project: Project) {}

  retrain(speaker: SpeakerId, afterwards: Afterwards): void {
    if (this.running) return
    const stop = new AbortController()
    const ended = this.run(
      speaker,
      createJob(stop.signal, () => {})
    )
      .then(
        () => afterwards(),
        (error: unknown) => afterwards(isCancelled(error) ? undefined : error)
      )
      .finally(() => (this.running = undefined))
    this.running = { stop, ended }
  }

  async stop(): Promise<void> {
    this.running?.stop.abort()
    await this.running?.ended
  }

  async close(): Promise<void> {
    await this.stop()
    await this.thread.close()
  }

  private async run(speaker: SpeakerId, job: RunningJob): Promise<void> {
    await trainModel(this.project, this.thread, speaker, job)
    const takes = spokenTakes(this.project.db, speaker).map(({ id }) => id)
    await labelStale(this.project, this.thread, takes, job)
  }
}

function background(project: Project): Background {
  return new Background(project)
}

/**
 * Brings the labels of these takes up to date, after training the models of their speakers
 * where enough has been added. Returns why any take could not be read.
 */
export async function labelTakes(
  project: Project,
  takes: readonly TakeId[],
  job: RunningJob,
  { retrain = false } = {}
): Promise<string[]> {
  await project.service(background).stop()
  const threads = project.service(batchThreads)
  const speakers = [...new Set(inputsOf(project, takes).map(({ speaker }) => speaker))]
  const due = speakers.filter((speaker) => retrain || isTrainingDue(project.db, speaker))
  await Promise.all(due.map((speaker) => trainModel(project, threads, speaker, job)))
  return labelStale(project, threads, takes, job)
}

/** Aligns one take now, unless its labels are up to date. */
export async function labelTake(project: Project, take: TakeId): Promise<void> {
  if (staleTakes(project.db, [take]).length === 0) return
  const labelling = await project.service(promptThread).run('labelTake', { folder: project.folder, take })
  inTransaction(project.db, () => storeLabelling(project.db, labelling))
}

/** Starts to train a speaker's model, if enough takes have been added. */
export function trainInBackground(project: Project, speaker: SpeakerId, afterwards: Afterwards): void {
  if (isTrainingDue(project.db, speaker)) project.service(background).retrain(speaker, afterwards)
}

export function warmUpLabels(project: Project): Promise<void> {
  return project.service(promptThread).run('warmUp', { folder: project.folder })
}
