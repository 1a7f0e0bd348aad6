import { z } from 'zod'
import { SpeakerId, TakeId } from '../../common/contracts/ids'
import { defaultPauseThresholdMs } from '../../common/contracts/labels'
import { command, NoInput, UserPath } from '../project/command'
import { bestTakes, listTakes, type Take } from '../takes/store'
import { PinSchema } from '../checks/labels/corrections'
import { listTraining } from '../checks/labels/models'
import { correctLabels, labelView } from '../checks/labels/store'
import { batchThreads, checkReading, labelTake, labelTakes, warmUpReading } from '../checks/labels/update'
import { misreadOf, readSensitivity, SensitivitySchema, setSensitivity } from '../checks/labels/verdict'
import { unitLabelThreads } from './workers'

const OneTake = z.object({ take: TakeId })

const idsOf = (takes: Take[]): TakeId[] => takes.map(({ id }) => id)

export const labelCommands = {
  /** Needs no project. */
  'labels.alignFile': command(
    z.object({ file: UserPath, text: z.string(), language: z.string() }),
    ({ allow, job }, { file, ...input }) =>
      batchThreads().run('alignFile', { path: allow(file), ...input }, job),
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
    ({ project, job }) => labelTakes(project, idsOf(listTakes(project)), job, { retrain: true }),
    { changes: ['takes'], job: 'Aligning takes' }
  ),

  'labels.writeUnits': command(
    z.object({
      source: z.union([z.object({ folder: UserPath }), z.object({ speaker: SpeakerId })]),
      folder: UserPath,
      thresholdMs: z.number().min(0).max(5000).default(defaultPauseThresholdMs)
    }),
    async ({ project, allow, job }, { source, folder, thresholdMs }) => {
      const request = {
        projectFolder: project.folder,
        source: 'folder' in source ? { folder: allow(source.folder) } : source,
        outFolder: allow(folder),
        thresholdMs
      }
      if ('speaker' in source) await labelTakes(project, idsOf(bestTakes(project, source.speaker)), job)
      return project.service(unitLabelThreads).run('writeUnitLabels', request, job)
    },
    { changes: ['takes'], job: 'Writing unit labels' }
  ),

  /** Returns what still differs. */
  'labels.fixUnits': command(
    z.object({ folder: UserPath, name: z.string().min(1), labels: z.string().max(5_000_000) }),
    ({ project, allow }, { folder, ...edit }) =>
      project.service(unitLabelThreads).run('fixUnitLabels', { outFolder: allow(folder), ...edit })
  ),

  'labels.speakers': command(NoInput, ({ project }) => listTraining(project.db)),

  'labels.sensitivity': command(NoInput, ({ project }) => readSensitivity(project.db)),

  'labels.setSensitivity': command(
    z.object({ sensitivity: SensitivitySchema }),
    ({ project }, { sensitivity }) => setSensitivity(project.db, sensitivity),
    { changes: ['takes'] }
  )
}
