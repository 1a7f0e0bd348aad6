import { InvalidArgumentError, Option } from 'commander'
import {
  exportLimits,
  type ExportResult,
  failuresOf,
  type FormatName,
  formatNames
} from '../../../../common/contracts/export'
import { countOf, formatCount, formatDuration } from '../../../../common/format'
import { type LabelFormat, labelFormats } from '../../../../common/contracts/labels'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'
import { addAudioOptions, audioChangesOf, type AudioFlags, numberIn } from './audio-options'

interface ExportFlags extends AudioFlags {
  format: FormatName
  speaker?: string
  script?: string
  validation?: number
  seed?: number
  minSeconds?: number
  maxSeconds?: number
  skipFlagged?: boolean
  skipWrong?: boolean
  labels?: LabelFormat[]
}

function labelList(text: string, earlier: LabelFormat[] = []): LabelFormat[] {
  const names = [...earlier, ...text.toLowerCase().split(',')]
  const known = labelFormats.filter((format) => names.includes(format))
  if (known.length === new Set(names).size) return known
  throw new InvalidArgumentError(`Choose from ${labelFormats.join(', ')}, with commas between.`)
}

export function addExportVerbs(cli: Cli): void {
  const exporting = cli
    .verb(
      'export',
      'Write a dataset from the best takes of wanted prompts',
      'export my-voice dataset --format piper'
    )
    .argument('<project>')
    .argument('<out>', 'the folder to write to')
    .addOption(
      new Option('--format <format>', "the trainer's layout").choices(formatNames).makeOptionMandatory()
    )
    .option('--speaker <name>', 'only this speaker (default: all)')
    .option('--script <name>', 'only this script (default: all)')
    .option(
      '--validation <percent>',
      'set this share of the sentences aside',
      numberIn(exportLimits.validationPercent)
    )
    .option('--seed <n>', 'chooses which those are (default: 1)', integerFrom(0, exportLimits.seed.max))
    .option('--min-seconds <seconds>', 'leave out shorter clips', numberIn(exportLimits.seconds))
    .option('--max-seconds <seconds>', 'leave out longer clips', numberIn(exportLimits.seconds))
    .option('--skip-wrong', 'check the words first, and leave out takes that do not say their text')
    .option('--skip-flagged', 'do that, and leave out takes with any flag but pause and muffled')
    .option('--labels <formats>', `add the times of words and phones: ${labelFormats.join(', ')}`, labelList)
  addAudioOptions(exporting, 'Audio options (a format may have other defaults):').action(
    (project: string, folder: string, flags: ExportFlags) => runExport(cli, project, folder, flags)
  )

  const converting = cli
    .verb(
      'convert',
      'Convert an audio file, or a folder of them, with no project',
      'convert raw clean --rate 22050'
    )
    .argument('<in>', 'a WAV, FLAC, MP3, Ogg or Opus file, or a folder')
    .argument('<out>', 'the folder to write to')
    .option('--all-takes', "also convert Redstart's earlier takes, such as w0001a.wav")
  addAudioOptions(converting, 'Audio options:').action(
    (input: string, folder: string, flags: AudioFlags & { allTakes?: boolean }) =>
      runConvert(cli, input, folder, flags)
  )
}

function upToDate(count: number): string {
  return count > 0 ? ` (${formatCount(count)} already up to date)` : ''
}

async function runConvert(
  cli: Cli,
  input: string,
  folder: string,
  flags: AudioFlags & { allTakes?: boolean }
): Promise<void> {
  const conversion = { inputs: [input], folder, allTakes: flags.allTakes, audio: audioChangesOf(flags) }
  const result = await cli.call('convert.run', conversion)
  const { converted, unchanged, seconds, skipped, failed, warnings } = result
  for (const warning of warnings) cli.warn(`Warning: ${warning}`)
  for (const { reason } of failed) cli.refuse(reason)
  cli.print(result, [
    `Converted ${countOf(converted, 'file')}${upToDate(unchanged)}, ${formatDuration(seconds)}, into ${result.folder}`,
    ...(skipped.length > 0
      ? [`Left out ${countOf(skipped.length, 'earlier take')}; --all-takes converts those too.`]
      : [])
  ])
}

async function runExport(cli: Cli, projectFolder: string, folder: string, flags: ExportFlags): Promise<void> {
  await cli.open(projectFolder, folder)
  const { format, seed, minSeconds, maxSeconds, skipFlagged, skipWrong, labels } = flags
  const result = await cli.call('export.run', {
    ...{ folder, format, seed, minSeconds, maxSeconds, skipFlagged, skipWrong, labels },
    ...(await cli.call('export.find', { speaker: flags.speaker, script: flags.script })),
    validationPercent: flags.validation,
    audio: audioChangesOf(flags)
  })
  for (const warning of result.warnings) cli.warn(`Warning: ${warning}`)
  for (const failure of failuresOf(result)) cli.refuse(failure)
  cli.print(result, result.exported > 0 ? describeExport(result) : [])
}

function describeExport({
  exported,
  unchanged,
  seconds,
  folder,
  skipped,
  flagged,
  removed,
  report
}: ExportResult): string[] {
  const unrecorded = skipped.filter(({ kind }) => kind === 'unrecorded').length
  const leftOut = skipped.filter(({ kind }) => kind === 'left-out').length
  const wrong = skipped.filter((take) => take.wrong).length
  return [
    `Exported ${countOf(exported, 'clip')}${upToDate(unchanged)}, ${formatDuration(seconds)}, into ${folder}`,
    flagged > 0 && `Flagged, but exported: ${formatCount(flagged)}`,
    leftOut > 0 &&
      `Left out: ${formatCount(leftOut)}${wrong > 0 ? ` (${formatCount(wrong)} for not saying the text)` : ''}`,
    unrecorded > 0 && `Not recorded: ${formatCount(unrecorded)}`,
    removed > 0 && `Removed ${countOf(removed, 'file')} of an earlier export`,
    `Report: ${report}`
  ].filter((line) => line !== false)
}
