import { z } from 'zod'
import { ExportOptions, failuresOf } from '../../common/contracts/export'
import { TakeId } from '../../common/contracts/ids'
import { summaryOf } from '../../common/contracts/jobs'
import { countOf } from '../../common/format'
import { command, NoInput, OutputPath } from '../project/command'
import { scriptNamed } from '../script/store'
import { speakerNamed } from '../takes/speakers'
import { countExportable } from '../takes/progress'
import { outlineThread, previewThread } from './threads'

export const exportCommands = {
  'export.count': command(NoInput, ({ project }) => countExportable(project)),

  /** The ids that go with names from the command line. */
  'export.find': command(
    z.object({ speaker: z.string().optional(), script: z.string().optional() }),
    ({ project }, { speaker, script }) => ({
      speaker: speaker === undefined ? undefined : speakerNamed(project, speaker).id,
      script: script === undefined ? undefined : scriptNamed(project, script).id
    })
  ),

  'export.outline': command(ExportOptions, ({ project }, options) =>
    project.service(outlineThread).run('outlineExport', { folder: project.folder, options })
  ),

  /** How many clips of the earlier export in `folder` this one would not have. */
  'export.leaving': command(
    ExportOptions.extend({ folder: OutputPath }),
    ({ project, allow }, { folder, ...options }) =>
      project
        .service(outlineThread)
        .run('countLeaving', { folder: project.folder, options, output: allow(folder) })
  ),

  'export.preview': command(z.object({ take: TakeId, options: ExportOptions }), ({ project, job }, input) =>
    project.service(previewThread).run('previewTake', { folder: project.folder, ...input }, job)
  ),

  'export.run': command(
    ExportOptions.extend({ folder: OutputPath }),
    async ({ project, allow, job }, { folder, ...options }) =>
      (await import('./dataset')).exportDataset(project, allow(folder), options, job),
    {
      job: 'Exporting',
      changes: ['export', 'takes'],
      derives: true,
      summary: (result) =>
        summaryOf(
          result.exported > 0
            ? `The export of ${countOf(result.exported, 'clip')} has finished`
            : 'Nothing was exported',
          [...failuresOf(result), ...result.cautions]
        )
    }
  )
}
