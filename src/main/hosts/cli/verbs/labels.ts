import { Argument, Option } from 'commander'
import { UserError } from '../../../../common/failure'
import { countOf } from '../../../../common/format'
import type { SpeakerId } from '../../../../common/contracts/ids'
import {
  defaultPauseThresholdMs,
  describeDoubt,
  describeMismatch,
  labelFormats,
  type LabelFormat,
  type Labels,
  sensitivities,
  type Sensitivity
} from '../../../../common/contracts/labels'
import { labelFile } from '../../../alignment/label-files'
import { numberFrom } from '../arguments'
import type { Cli } from '../cli'

interface Timed {
  start: number
  end: number
}

const seconds = (frame: number, { rateHz }: Labels): number => Number((frame / rateHz).toFixed(4))

/** One entry for each space-separated piece of the text. A piece that is not spoken, such as a dash, has no length. */
function spacedWords(labels: Labels, text: string): (Timed & { text: string })[] {
  let next = 0
  let endFrame = labels.words[0].startFrame
  return [...text.matchAll(/\S+/g)].map(({ 0: piece, index }) => {
    const first = next
    while (next < labels.words.length && labels.words[next].from < index + piece.length) next++
    const startFrame = next > first ? labels.words[first].startFrame : endFrame
    if (next > first) endFrame = labels.words[next - 1].endFrame
    return { text: piece, start: seconds(startFrame, labels), end: seconds(endFrame, labels) }
  })
}

function addAlignVerb(cli: Cli): void {
  cli
    .verb(
      'align',
      'Find the times of the words and phones in one recording',
      'align take.wav --text "Please call Stella." --language en-US'
    )
    .argument('<audio>', 'an audio file of at most 15 minutes')
    .requiredOption('--text <text>', 'what is said in it')
    .requiredOption('--language <tag>', 'a language that eSpeak NG speaks, such as en-US or de')
    .addOption(new Option('--format <format>', 'print a label file instead of a table').choices(labelFormats))
    .action(
      async (
        file: string,
        { text, language, format }: { text: string; language: string; format?: LabelFormat }
      ) => {
        const { labels, doubts } = await cli.call('labels.alignFile', { file, text, language })
        const words = spacedWords(labels, text)
        const phones = labels.phones.map(({ phone, startFrame, endFrame }) => ({
          phone,
          start: seconds(startFrame, labels),
          end: seconds(endFrame, labels)
        }))
        const warnings = doubts
          .filter(({ severity }) => severity > 1)
          .map((doubt) => describeDoubt(doubt, text))
        for (const warning of new Set(warnings)) cli.warn(`${warning}, so the times there may be wrong.`)
        const table = words.map(
          ({ text, start, end }) => `${start.toFixed(2).padStart(7)} ${end.toFixed(2).padStart(7)}  ${text}`
        )
        cli.print(
          { words, phones, misread: warnings.length > 0, warnings },
          format ? labelFile(labels, format).text.trimEnd() : table
        )
      }
    )
}

interface UnitOptions {
  from?: string
  speaker?: string
  threshold: number
  skip?: boolean
}

async function speakerNamed(cli: Cli, name: string | undefined): Promise<SpeakerId> {
  const speakers = await cli.call('labels.speakers')
  const found = speakers.filter(
    (speaker) => name === undefined || speaker.name.toLowerCase() === name.toLowerCase()
  )
  if (found.length === 1) return found[0].id
  if (speakers.length === 0)
    throw new UserError('no-takes', 'The project has no takes. Import some, or give --from.')
  throw new UserError('usage', `Give --speaker with one of: ${speakers.map(({ name }) => name).join(', ')}.`)
}

function addUnitsVerb(cli: Cli): void {
  cli
    .verb(
      'labels units',
      "Write MaryTTS's unit labels and features, and list where they differ",
      'labels units my-voice units --from mary-voice'
    )
    .argument('<project>', 'the project, whose language computes the features')
    .argument('<out>', 'a new or empty folder, or that of an earlier run')
    .addOption(
      new Option('--from <folder>', 'a MaryTTS voice-building folder, in place of the best takes').conflicts(
        'speaker'
      )
    )
    .option('--speaker <name>', 'whose takes, if there are several speakers')
    .option(
      '--threshold <ms>',
      'delete pauses no longer than this',
      numberFrom(0, 5000),
      defaultPauseThresholdMs
    )
    .option('--skip', 'leave out utterances that do not match, without failing')
    .action(async (project: string, folder: string, { from, speaker, threshold, skip }: UnitOptions) => {
      await cli.open(project)
      const source = from === undefined ? { speaker: await speakerNamed(cli, speaker) } : { folder: from }
      const report = await cli.call('labels.writeUnits', { source, folder, thresholdMs: threshold })
      const mismatches = report.mismatches.map((mismatch) => ({
        name: mismatch.name,
        problem: describeMismatch(mismatch)
      }))
      const advised = mismatches.map(
        ({ name, problem }) =>
          `${name}: ${problem} Edit phonelab/${name}.lab and run this again, or give --skip.`
      )
      for (const warning of report.warnings) cli.warn(`Warning: ${warning}`)
      for (const message of [...report.refused, ...advised]) {
        if (skip) cli.warn(message)
        else cli.refuse(message)
      }
      cli.print(
        { ...report, mismatches },
        `Labels and features agree in ${countOf(report.matched, 'utterance')}, written to ${report.folder}`
      )
    })
}

export function addLabelVerbs(cli: Cli): void {
  addAlignVerb(cli)
  cli.group('labels', 'Word and phone labels, and the misread check')

  cli
    .verb(
      'labels train',
      "Train each speaker's phone models afresh, and align every take again",
      'labels train my-voice'
    )
    .argument('<project>', 'the project folder')
    .action(async (folder: string) => {
      await cli.open(folder)
      const problems = await cli.call('labels.retrain')
      for (const problem of problems) cli.refuse(problem)
      cli.print({ problems }, 'The labels are up to date.')
    })

  cli
    .verb(
      'labels sensitivity',
      'Show or set how readily a take is flagged as misread',
      'labels sensitivity my-voice low'
    )
    .argument('<project>', 'the project folder')
    .addArgument(new Argument('[level]', 'the new sensitivity').choices(sensitivities))
    .action(async (folder: string, level?: Sensitivity) => {
      await cli.open(folder)
      if (level) await cli.call('labels.setSensitivity', { sensitivity: level })
      const sensitivity = await cli.call('labels.sensitivity')
      cli.print({ sensitivity }, sensitivity)
    })

  addUnitsVerb(cli)
}
