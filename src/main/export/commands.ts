import { basename } from 'node:path'
import { z } from 'zod'
import { AudioSettings, defaultAudio, withChanges } from '../../common/conversion'
import { ExportOptions } from '../../common/export'
import { TakeId } from '../../common/ids'
import { command, type Context, NoInput, UserPath } from '../project/command'
import { scriptNamed } from '../script/store'
import { speakerNamed } from '../takes/speakers'
import { convertFiles } from './convert'
import { countExportable } from './count'
import { listInputs } from './folder-input'

const Inputs = z.object({ inputs: z.array(UserPath).min(1), allTakes: z.boolean().default(false) })
const Conversion = Inputs.extend({ audio: AudioSettings.partial().optional() })

function conversionOf(
  { allow }: Context,
  { inputs, allTakes, audio }: z.output<typeof Conversion>
): { inputs: string[]; allTakes: boolean; settings: AudioSettings } {
  return { inputs: inputs.map(allow), allTakes, settings: withChanges(defaultAudio, audio) }
}

// What only a project needs is loaded on demand, because the time of `convert` includes its start.
export const exportCommands = {
  'convert.list': command(Inputs, ({ allow }, { inputs, allTakes }) => {
    const paths = inputs.map(allow)
    const { files, earlier } = listInputs(paths, allTakes)
    const title = paths.length === 1 ? basename(paths[0]) : 'Audio'
    return { title, files: files.map(({ file, name }) => ({ file, name })), earlier: earlier.length }
  }),

  'convert.preview': command(Conversion.extend({ file: UserPath }), async (context, input) =>
    (await import('./preview')).previewFile(
      context.allow(input.file),
      conversionOf(context, input),
      context.job
    )
  ),

  'convert.run': command(
    Conversion.extend({ folder: UserPath }),
    (context, input) =>
      convertFiles({ ...conversionOf(context, input), folder: context.allow(input.folder) }, context.job),
    { job: 'Converting' }
  ),

  'export.count': command(NoInput, ({ project }) => countExportable(project)),

  /** The ids that go with names from the command line. */
  'export.find': command(
    z.object({ speaker: z.string().optional(), script: z.string().optional() }),
    ({ project }, { speaker, script }) => ({
      speaker: speaker === undefined ? undefined : speakerNamed(project, speaker).id,
      script: script === undefined ? undefined : scriptNamed(project, script).id
    })
  ),

  'export.outline': command(ExportOptions, async ({ project }, options) =>
    (await import('./outline')).outlineExport(project, options)
  ),

  'export.preview': command(
    z.object({ take: TakeId, options: ExportOptions }),
    async ({ project, job }, { take, options }) =>
      (await import('./preview')).previewTake(project, take, options, job)
  ),

  'export.run': command(
    ExportOptions.extend({ folder: UserPath }),
    async ({ project, allow, job }, { folder, ...options }) =>
      (await import('./dataset')).exportDataset(project, allow(folder), options, job),
    { job: 'Exporting', changes: ['export'] }
  )
}
