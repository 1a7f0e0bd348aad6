import { UserError } from '../../../../common/failure'
import { countOf, formatCount, formatDuration, formatShare } from '../../../../common/format'
import type { ScriptId } from '../../../../common/contracts/ids'
import {
  type Coverage,
  describeExclusions,
  describeProof,
  type Reach
} from '../../../../common/contracts/selection'
import type { InputOf, ResultOf } from '../../../studio/commands'
import { integerFrom, numberFrom } from '../arguments'
import type { Cli } from '../cli'
import { addSelectVerb } from './select'
import { selectionInput, type SelectionOptions, withSelectionOptions } from './selection-options'

export function addScriptVerbs(cli: Cli): void {
  cli.group('script', 'Select, import, mark and save scripts')
  addMakingVerbs(cli)
  addManagingVerbs(cli)
  addSelectVerb(cli)
}

function scriptVerb(cli: Cli, word: string, summary: string, example = ''): ReturnType<Cli['verb']> {
  return cli
    .verb(`script ${word}`, summary, `script ${word} my-voice main ${example}`.trim())
    .argument('<project>', 'the project folder')
    .argument('<name>', "the script's name")
}

async function openScript(cli: Cli, folder: string, name: string): Promise<ScriptId> {
  await cli.open(folder)
  return (await cli.call('script.named', { name })).id
}

function addMakingVerbs(cli: Cli): void {
  const select = scriptVerb(cli, 'select', 'Make a script, or extend it to a total size', '--sentences 400')
    .option(
      '--sentences <n>',
      'the size in wanted prompts; with no size, as many as cover the goal',
      integerFrom(1)
    )
    .option('--minutes <n>', 'the size in minutes of speech', numberFrom(0.01, 1_000_000))
    .option('--description <text>', 'a note on a new script')
    .option('--readable', 'pick only what can be read aloud at first sight (the default)')
    .option('--no-readable', 'also pick digits, acronyms, and rare words and names')
    .option('--questions', 'include questions and exclamations (the default)')
    .option('--no-questions', 'make no room for them')
    .option('--count-recorded', 'count what other scripts have recorded as covered (the default)')
    .option('--no-count-recorded', 'start afresh, as for a new speaker')
  withSelectionOptions(select).action(
    async (
      folder: string,
      name: string,
      { description, ...options }: SelectionOptions & { description?: string }
    ) => {
      const input = selectionInput(options)
      await cli.open(folder)
      await showSelection(cli, await cli.call('script.select', { name, description, ...input }))
    }
  )

  scriptVerb(cli, 'top-up', 'Replace unwanted prompts, with the settings that made the script').action(
    async (folder: string, name: string) =>
      showSelection(cli, await cli.call('script.topUp', { script: await openScript(cli, folder, name) }))
  )

  scriptVerb(cli, 'import', 'Make a script from a prompt list, keeping its ids', 'prompts.txt')
    .argument('<file>', 'plain lines, id and text, a Festvox list, a table, or a Redstart .txt_tr')
    .option('--description <text>', 'a note on the script')
    .option('--prefix <text>', 'number the prompts after this prefix, as Redstart does')
    .option('--drop-first-word', 'drop everything up to the first space of each line')
    .option('--encoding <name>', 'for a file that is not Unicode, such as windows-1252')
    .option('--column <name or number>', "a table's text column")
    .option('--sheet <name or number>', "a workbook's sheet")
    .action(
      async (folder: string, name: string, file: string, options: Partial<InputOf<'script.import'>>) => {
        await cli.open(folder)
        const { script, warnings } = await cli.call('script.import', { ...options, name, file })
        for (const warning of warnings) cli.warn(warning)
        await show(cli, script)
      }
    )
}

function addManagingVerbs(cli: Cli): void {
  cli
    .verb('script list', "List a project's scripts", 'script list my-voice')
    .argument('<project>', 'the project folder')
    .action(async (folder: string) => {
      await cli.open(folder)
      const scripts = await cli.call('script.list')
      const lines = scripts.map(({ name, wanted, description }) =>
        [name, countOf(wanted, 'prompt'), description].join('\t').trim()
      )
      cli.print(scripts, lines.length > 0 ? lines : 'The project has no scripts yet.')
    })

  scriptVerb(cli, 'show', "Print a script's prompts and its coverage").action(
    async (folder: string, name: string) => {
      await show(cli, await openScript(cli, folder, name), { listsPrompts: true })
    }
  )

  scriptVerb(cli, 'unwanted', 'Mark prompts as unwanted, so that no script gets them again', 's0012 s0040')
    .argument('<id...>', 'prompt ids, as "script show" prints them')
    .option('--undo', 'want them again')
    .action(async (folder: string, name: string, ids: string[], { undo = false }: { undo?: boolean }) => {
      const all = await cli.call('script.prompts', { script: await openScript(cli, folder, name) })
      const byName = new Map(all.map((prompt) => [prompt.name, prompt]))
      const prompts = [...new Set(ids)].flatMap((id) => byName.get(id.normalize('NFC')) ?? [])
      const unknown = ids.filter((id) => !byName.has(id.normalize('NFC')))
      const refusal = `The script "${name}" has no prompt ${unknown.map((id) => `"${id}"`).join(', ')}. "script show" lists the ids.`
      if (prompts.length === 0) throw new UserError('no-prompt', refusal)
      if (unknown.length > 0) cli.refuse(refusal)
      await cli.call('script.markUnwanted', { prompts: prompts.map(({ id }) => id), unwanted: !undo })
      const marked = { ids: prompts.map((prompt) => prompt.name), unwanted: !undo }
      cli.print(marked, `Marked ${countOf(prompts.length, 'prompt')} as ${undo ? 'wanted' : 'unwanted'}.`)
    })

  scriptVerb(cli, 'save', 'Write "<id> <text>" lines, without the unwanted', 'script.txt')
    .argument('<file>', 'the text file to write')
    .action(async (folder: string, name: string, file: string) => {
      const saved = await cli.call('script.save', { script: await openScript(cli, folder, name), file })
      cli.print({ saved, file }, `Saved ${countOf(saved, 'prompt')} as ${file}`)
    })

  scriptVerb(cli, 'remove', 'Remove a script that has no takes').action(
    async (folder: string, name: string) => {
      await cli.call('script.remove', { script: await openScript(cli, folder, name) })
      cli.print({ removed: name }, `Removed the script "${name}".`)
    }
  )
}

async function showSelection(
  cli: Cli,
  { script, added, proof, ranOut, isComplete }: ResultOf<'script.select'>
): Promise<void> {
  const isProven = isComplete && proof !== undefined && proof.phones > 0
  const proven = isProven
    ? ` The goal took ${countOf(proof.phones, 'phone')}: ${describeProof(proof.phones, proof.lowerBound)}.`
    : ''
  const { corpus } = await show(cli, script, {
    heading: `Added ${countOf(added.length, 'prompt')}.${proven}`,
    json: { added: added.length, lowerBound: proof?.lowerBound ?? null }
  })
  const notes = [
    ranOut && 'The corpus has too few suitable sentences for that size. Add more text.',
    corpus.widened &&
      `The corpus is small, so sentences of ${corpus.minPhones} to ${corpus.maxPhones} phones were allowed.`,
    describeExclusions(corpus),
    corpus.tooShort + corpus.tooLong > 0 && '--min-phones and --max-phones widen the length limits.',
    Object.keys(corpus.faults).length > 0 && '--no-readable allows what is hard to read.'
  ].filter(Boolean)
  if (notes.length > 0) cli.warn(notes.join('\n'))
}

function reachLine(label: string, { covered, reachable }: Reach): string {
  return `${label}: ${formatCount(covered)} of ${formatCount(reachable)} (${formatShare(covered / reachable || 0, 1)})`
}

async function show(
  cli: Cli,
  script: ScriptId,
  { listsPrompts = false, heading, json }: { listsPrompts?: boolean; heading?: string; json?: object } = {}
): Promise<Coverage> {
  const { name, description, wanted } = (await cli.call('script.list')).find(({ id }) => id === script)!
  const prompts = (await cli.call('script.prompts', { script })).map(
    ({ name, text, unwanted, transcription, source }) => ({
      id: name,
      text,
      unwanted,
      transcription: transcription ?? undefined,
      source: source ?? undefined
    })
  )
  const coverage = await cli.call('script.coverage', { script })
  const { settings, importedFrom } = await cli.call('script.origin', { script })
  const listing = prompts.map(({ id, text, unwanted }) => `${id} ${unwanted ? '(unwanted) ' : ''}${text}`)
  cli.print({ name, description, prompts, coverage, settings, importedFrom, ...json }, [
    ...(listsPrompts ? [...listing, ''] : []),
    ...(heading ? [heading] : []),
    `"${name}" has ${countOf(wanted, 'prompt')}, about ${formatDuration(coverage.seconds)} of speech.`,
    reachLine('Diphones', coverage.diphones),
    reachLine('With prosody', coverage.prosody)
  ])
  return coverage
}
