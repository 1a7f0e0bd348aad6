import { z } from 'zod'
import { SpeakerId, TakeId } from '../../common/contracts/ids'
import { defaultPauseThresholdMs } from '../../common/contracts/labels'
import { command, NoInput, OutputPath, UserPath } from '../project/command'
import { undoable } from '../project/history'
import { bestTakes, type Take } from '../takes/store'
import { PinSchema } from '../checks/labels/corrections'
import { listTraining, staleTakes } from '../checks/labels/models'
import { labelView } from '../checks/labels/store'
import { batchThreads } from '../checks/labels/update'
import { checkTake, checkTakes, learnVoice, warmUpChecks } from '../checks/check'
import { misreadOf, readSensitivity, SensitivitySchema, setSensitivity } from '../checks/words-findings'
import { correctBoundaries } from './edits'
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

  'labels.warmUp': command(NoInput, ({ project }) => warmUpChecks(project)),

  'labels.checkReading': command(
    OneTake,
    async ({ project, emit }, { take }) => {
      learnVoice(project, (await checkTake(project, take)).speaker, emit)
      return misreadOf(project, take)
    },
    {
      changes: ['takes']
    }
  ),

  /** Aligns the take first if need be. */
  'labels.view': command(OneTake, async ({ project, emit }, { take }) => {
    const isStale = staleTakes(project.db, [take]).length > 0
    await checkTake(project, take, { words: false, labels: true })
    if (isStale) emit('changed', ['takes'])
    return { ...labelView(project.db, take), verdict: misreadOf(project, take) }
  }),

  'labels.verdict': command(OneTake, ({ project }, { take }) => misreadOf(project, take)),

  'labels.correct': undoable(
    OneTake.extend({ pins: z.array(PinSchema) }),
    ({ project }, { take, pins }) => correctBoundaries(project, take, pins),
    { changes: ['takes'] }
  ),

  'labels.retrain': command(
    NoInput,
    ({ project, job }) => checkTakes(project, 'all', job, { labels: true, retrain: true }),
    { changes: ['takes'], derives: true, job: 'Aligning takes' }
  ),

  'labels.writeUnits': command(
    z.object({
      source: z.union([z.object({ folder: UserPath }), z.object({ speaker: SpeakerId })]),
      folder: OutputPath,
      thresholdMs: z.number().min(0).max(5000).default(defaultPauseThresholdMs)
    }),
    async ({ project, allow, job }, { source, folder, thresholdMs }) => {
      const request = {
        projectFolder: project.folder,
        source: 'folder' in source ? { folder: allow(source.folder) } : source,
        outFolder: allow(folder),
        thresholdMs
      }
      if ('speaker' in source)
        await checkTakes(project, idsOf(bestTakes(project, source.speaker)), job, { labels: true })
      return project.service(unitLabelThreads).run('writeUnitLabels', request, job)
    },
    { changes: ['takes'], derives: true, job: 'Writing unit labels' }
  ),

  /** Returns what still differs. */
  'labels.fixUnits': command(
    z.object({ folder: OutputPath, name: z.string().min(1), labels: z.string().max(5_000_000) }),
    ({ project, allow }, { folder, ...edit }) =>
      project.service(unitLabelThreads).run('fixUnitLabels', { outFolder: allow(folder), ...edit })
  ),

  'labels.speakers': command(NoInput, ({ project }) => listTraining(project.db)),

  'labels.sensitivity': command(NoInput, ({ project }) => readSensitivity(project.db)),

  'labels.setSensitivity': command(
    z.object({ sensitivity: SensitivitySchema }),
    ({ project }, { sensitivity }) => setSensitivity(project, sensitivity),
    { changes: ['takes'] }
  )
}
