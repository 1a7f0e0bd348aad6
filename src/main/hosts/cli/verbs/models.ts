import type { InstalledModel } from '../../../../common/contracts/models'
import { formatBytes } from '../../../../common/format'
import type { Cli } from '../cli'

const nextStep =
  'Checks use it from now on. "bluethroat takes check" has it hear the takes that a project has already.'

function describe({ name, bytes, language, source }: InstalledModel): string {
  return `${name}  ${formatBytes(bytes)}${language ? `, for ${language} only` : ''}, from ${source || 'an unknown source'}`
}

export function addModelVerbs(cli: Cli): void {
  cli.group('models', 'Get or remove the recogniser, which finds single wrong words')

  cli
    .verb(
      'models get',
      'Download the recogniser that is recommended for a language, unless it is there',
      'models get --language en-US'
    )
    .option('--language <tag>', 'the language of the takes')
    .option('--model <name>', 'whisper-tiny, whisper-base or whisper-small, in place of the recommended one')
    .action(async (wanted: { language?: string; model?: string }) => {
      const { title, bytes, licence, source, warning } = await cli.call('models.offer', wanted)
      cli.warn(`${title}: ${formatBytes(bytes)}, under the licence ${licence}, from ${source}`)
      if (warning) cli.warn(warning)
      const model = await cli.call('models.get', wanted)
      cli.print(
        { ...model, licence, warning },
        model.downloaded ? [`Downloaded ${model.name}.`, nextStep] : `${model.name} is installed already.`
      )
    })

  cli
    .verb('models list', 'List the installed recognisers, and verify them', 'models list')
    .action(async () => {
      const models = await cli.call('models.list')
      for (const { problem } of models) if (problem) cli.warn(problem)
      cli.print(
        models,
        models.length > 0
          ? models.map(describe)
          : 'No recogniser is installed. "bluethroat models get" downloads one.'
      )
    })

  cli
    .verb(
      'models add',
      'Copy a Whisper model from a folder: any size, or one that is fine-tuned',
      'models add whisper-luganda --language lg'
    )
    .argument('<folder>', 'with config.json, the tokenizer, and the weights as safetensors')
    .option('--name <name>', 'what to call it (default: the folder’s name)')
    .option(
      '--language <tag>',
      'use it for this language only (default: the one that the model names, or else all)'
    )
    .action(async (folder: string, options: { name?: string; language?: string }) => {
      const model = await cli.call('models.add', { folder, ...options })
      cli.print(model, [`Added ${describe(model)}`, nextStep])
    })

  cli
    .verb(
      'models remove',
      'Delete a recogniser, or an unfinished download of one',
      'models remove whisper-base'
    )
    .argument('<name>', 'as "models list" gives it')
    .action(async (name: string) => {
      const removed = await cli.call('models.remove', { name })
      cli.print(removed, `Removed ${removed.name}.`)
    })
}
