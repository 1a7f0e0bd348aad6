import { Option } from 'commander'
import { UserError } from '../../../../common/failure'
import { refuseProjectFiles } from '../../../project/guard'
import { writeAtomically } from '../../../runtime/files'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'
import type { InspectOptions } from '../../../voice/inspect/describer'
import { type Form, forms } from '../../../voice/inspect/forms'

export function addInspectVerb(cli: Cli): void {
  const samples = integerFrom(0, Number.MAX_SAFE_INTEGER)
  cli
    .verb(
      'inspect',
      'Describe an audio file or any MaryTTS file',
      'inspect voice/timeline_waveforms.mry --at 16000 --count 3'
    )
    .argument('<file>', 'the file to describe')
    .option('--full', 'list the whole content')
    .option('--at <sample>', 'timeline: look up the datagram at this time', samples)
    .option('--span <samples>', 'timeline: and those that cover this span', samples)
    .option('--count <n>', 'timeline: or this many datagrams', integerFrom(1))
    .option('--unit <n>', 'timeline: look up this unit of the phoneUnits.mry beside it', integerFrom(0))
    .option('--rate <hz>', 'timeline: the sample rate that these times count in', integerFrom(1))
    .option(
      '--features <file>',
      'a feature definition: to compare with, or to read a Wagon tree or bare vectors by'
    )
    .option(
      '--vector <values>',
      'feature values, by name or by code: to follow through a tree, or to compare with vectors'
    )
    .addOption(new Option('--as <form>', 'write the definition or tree in this form').choices(forms))
    .option('--out <file>', 'where --as writes')
    .action(async (file: string, { as, out, ...options }: InspectOptions & { as?: Form; out?: string }) => {
      if ((as === undefined) !== (out === undefined))
        throw new UserError('usage', 'Give --as and --out together.')
      const { formatDescription, inspect, rewrite } = await import('../../../voice/inspect/inspect')
      if (as && out) {
        refuseProjectFiles(out)
        writeAtomically(out, rewrite(file, as, options))
        return cli.print({ file: out }, `Wrote ${out}`)
      }
      const description = await inspect(file, options)
      cli.print(description, formatDescription(description))
    })
}
