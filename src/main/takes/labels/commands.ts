import { z } from 'zod'
import { TakeId } from '../../../common/ids'
import { command, NoInput, UserPath } from '../../project/command'
import { WorkerPool } from '../../runtime/worker-pool'
import { listTakes } from '../store'
import { PinSchema } from './corrections'
import { listTraining } from './models'
import { correctLabels, labelView } from './store'
import { checkReading, labelTake, labelTakes, type LabelWorkers, warmUpReading } from './update'
import { misreadOf, readSensitivity, SensitivitySchema, setSensitivity } from './verdict'

const OneTake = z.object({ take: TakeId })

export const labelCommands = {
  /** Needs no project. */
  'labels.alignFile': command(
    z.object({ file: UserPath, text: z.string(), language: z.string() }),
    async ({ allow, job }, { file, ...input }) => {
      const thread: LabelWorkers = new WorkerPool('labels', { threads: 1 })
      return thread.run('alignFile', { path: allow(file), ...input }, job).finally(() => thread.close())
    },
    { job: 'Aligning' }
  ),

  'labels.warmUp': command(NoInput, ({ project }) => warmUpReading(project)),

  'labels.checkReading': command(
    OneTake,
    ({ project, emit }, { take }) => checkReading(project, take, emit),
    {
      changes: ['takes']
    }
  ),

  /** Aligns the take first if need be. */
  'labels.view': command(OneTake, async ({ project, emit }, { take }) => {
    if (await labelTake(project, take)) emit('changed', ['takes'])
    return labelView(project.db, take)
  }),

  'labels.verdict': command(OneTake, ({ project }, { take }) => misreadOf(project.db, take)),

  'labels.correct': command(
    OneTake.extend({ pins: z.array(PinSchema) }),
    ({ project }, { take, pins }) => correctLabels(project.db, take, pins),
    { changes: ['takes'] }
  ),

  'labels.retrain': command(
    NoInput,
    ({ project, job }) =>
      labelTakes(
        project,
        listTakes(project).map(({ id }) => id),
        job,
        { retrain: true }
      ),
    { changes: ['takes'], job: 'Aligning takes' }
  ),

  'labels.speakers': command(NoInput, ({ project }) => listTraining(project.db)),

  'labels.sensitivity': command(NoInput, ({ project }) => readSensitivity(project.db)),

  'labels.setSensitivity': command(
    z.object({ sensitivity: SensitivitySchema }),
    ({ project }, { sensitivity }) => setSensitivity(project.db, sensitivity),
    { changes: ['takes'] }
  )
}
