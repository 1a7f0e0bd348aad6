import { type Command, Option } from 'commander'
import { UserError } from '../../../../common/failure'
import type { SelectionSettings } from '../../../../common/contracts/selection'
import type { InputOf } from '../../../studio/commands'
import { integerFrom } from '../arguments'

export interface SelectionOptions extends Partial<SelectionSettings> {
  covDef?: string
  featureDefinition?: string
  stop?: string
  selected?: string
  unwanted?: string
  logs?: string
}

/** The options that `select` and `script select` share. */
export function withSelectionOptions(verb: Command): Command {
  const length = integerFrom(1, 1_000_000)
  return verb
    .addOption(
      new Option('--goal <goal>', 'what to cover first; diphones by default').choices(['diphones', 'prosody'])
    )
    .addOption(
      new Option('--method <method>', "shortest by default, or MaryTTS's picks").choices([
        'shortest',
        'marytts'
      ])
    )
    .option('--min-phones <n>', 'leave out shorter sentences', length)
    .option('--max-phones <n>', 'leave out longer sentences', length)
    .option('--selected <file>', 'a list of sentences to start from')
    .option('--unwanted <file>', 'a list of sentences never to pick')
    .optionsGroup('With --method marytts:')
    .option('--cov-def <file>', 'a covDef.config')
    .option('--feature-definition <file>', 'the phones that the logs measure coverage against')
    .option('--stop <criteria>', 'such as "numSentences 90 simpleDiphones simpleProsody"')
    .option('--logs <folder>', "write MaryTTS's selection logs there")
}

export function selectionInput(
  options: SelectionOptions
): Pick<InputOf<'script.select'>, 'settings' | 'stop' | 'files'> {
  const { covDef, featureDefinition, stop, selected, unwanted, logs, ...settings } = options
  if ([covDef, featureDefinition, stop, logs].some((value) => value !== undefined)) {
    settings.method ??= 'marytts'
    if (settings.method !== 'marytts') {
      throw new UserError(
        'usage',
        '--cov-def, --feature-definition, --stop and --logs need --method marytts.'
      )
    }
  }
  return {
    settings,
    stop,
    files: { coverageDefinition: covDef, featureDefinition, selected, unwanted, logs }
  }
}
