import { z } from 'zod'
import { AudioSettings, defaultAudio, withChanges } from '../../common/contracts/conversion'
import { summaryOf } from '../../common/contracts/jobs'
import { countOf } from '../../common/format'
import { command, type Context, OutputPath, UserPath } from '../project/command'
import { onLane } from '../runtime/lanes'
import type { Conversion } from './convert'
import type convertServer from './convert.worker'
import { previewThread } from './threads'

const Inputs = z.object({ inputs: z.array(UserPath).min(1), allTakes: z.boolean().default(false) })
const Request = Inputs.extend({ audio: AudioSettings.partial().optional() })

function conversionOf(
  { allow }: Context,
  { inputs, allTakes, audio }: z.output<typeof Request>
): Omit<Conversion, 'folder'> {
  return { inputs: inputs.map(allow), allTakes, settings: withChanges(defaultAudio, audio) }
}

/** These need no project, so they keep their own queues. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function conversionCommands(hasWindow: boolean) {
  const previews = previewThread()
  const conversions = onLane<typeof convertServer>('batch', 'convert')
  return {
    'convert.list': command(Inputs, ({ allow }, { inputs, allTakes }) =>
      previews.run('listConversion', { inputs: inputs.map(allow), allTakes })
    ),

    /** `folder`, with a number if it holds the conversion of other recordings. */
    'convert.freeFolder': command(Inputs.extend({ folder: OutputPath }), ({ allow }, { inputs, folder }) =>
      previews.run('folderForInputs', { inputs: inputs.map(allow), folder: allow(folder) })
    ),

    'convert.preview': command(Request.extend({ file: UserPath }), (context, input) =>
      previews.run(
        'previewFile',
        { ...conversionOf(context, input), file: context.allow(input.file) },
        context.job
      )
    ),

    'convert.run': command(
      Request.extend({ folder: OutputPath }),
      async (context, input) => {
        const conversion = { ...conversionOf(context, input), folder: context.allow(input.folder) }
        // Without a window nothing is being recorded, and starting one more thread would only take time.
        return hasWindow
          ? conversions.run('convertFiles', conversion, context.job)
          : (await import('./convert')).convertFiles(conversion, context.job)
      },
      {
        job: 'Converting',
        summary: ({ converted, failed, cautions }) =>
          summaryOf(`The conversion of ${countOf(converted, 'file')} has finished`, [
            ...failed.map(({ reason }) => reason),
            ...cautions
          ])
      }
    )
  }
}
