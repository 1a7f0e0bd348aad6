import { Option } from 'commander'
import { countOf, formatDuration } from '../../../../common/format'
import {
  buildStepNames,
  describeStep,
  type LeftOut,
  type RawEncoding,
  rawEncodings,
  type Speech
} from '../../../../common/contracts/voice'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'

const rate = integerFrom(8000, 96_000)

function reportProblems(cli: Cli, { leftOut, warnings }: { leftOut: LeftOut[]; warnings: string[] }): void {
  for (const warning of warnings) cli.warn(`Warning: ${warning}`)
  for (const { prompt, speaker, reason, failed } of leftOut) {
    const message = `Left out ${prompt} by ${speaker}: ${reason}`
    if (failed) cli.refuse(message)
    else cli.warn(message)
  }
}

function describeSpeech({ rateHz, phones, stretches, gaps, unspoken }: Speech): string[] {
  const list = (label: string, items: string[]): string[] =>
    items.length > 0 ? [`${label}: ${[...new Set(items)].join(', ')}`] : []
  const diphones = (wanted: string): string[] =>
    gaps.filter(({ kind }) => kind === wanted).map(({ diphone }) => diphone.join('-'))
  return [
    ...stretches.map(({ startFrame, source, sourceStartS, firstPhone, lastPhone }) => {
      const sounds = phones.slice(firstPhone, lastPhone + 1).map(({ phone }) => phone)
      return `${(startFrame / rateHz).toFixed(2).padStart(7)} s  ${source} at ${sourceStartS.toFixed(2)} s  ${sounds.join(' ')}`
    }),
    ...list('Missing diphones', diphones('missing')),
    ...list('Rough joins', diphones('rough')),
    ...list(
      'Missing sounds',
      phones.flatMap(({ phone, standIn }) => (standIn ? `${phone} (spoken as ${standIn})` : []))
    ),
    ...list('Not spoken', unspoken)
  ]
}

export function addVoiceVerbs(cli: Cli): void {
  cli.group('voice', 'Preview a voice, and write files for MaryTTS and HTS')

  cli
    .verb(
      'voice build',
      "Build a unit-selection voice from a speaker's best takes",
      'voice build my-voice preview'
    )
    .argument('<project>', 'the project folder')
    .argument('<out>', 'a new or empty folder, or one that holds an earlier build')
    .option('--speaker <name>', 'needed when several speakers have takes')
    .option('--rate <hz>', "the voice's sample rate (default: 22050, or the takes' if that is lower)", rate)
    .action(async (project: string, folder: string, options: { speaker?: string; rate?: number }) => {
      await cli.open(project)
      const voice = await cli.call('voice.build', { folder, speaker: options.speaker, rateHz: options.rate })
      reportProblems(cli, voice)
      const size = [
        countOf(voice.takes, 'take'),
        formatDuration(voice.seconds),
        countOf(voice.diphones, 'diphone')
      ]
      cli.print(voice, [
        ...voice.steps.map((step) => `${buildStepNames[step.step].padEnd(22)}${describeStep(step)}`),
        `The voice of ${voice.speaker} is in ${folder}: ${size.join(', ')}.`
      ])
    })

  cli
    .verb(
      'voice say',
      'Speak a text with a built voice. It is a preview, not a neural voice',
      'voice say preview "Good morning." --out morning.wav'
    )
    .argument('<voice>', "the voice's folder")
    .argument('<text>', 'what to say')
    .requiredOption('--out <wav>', 'the file to write')
    .action(async (folder: string, text: string, { out }: { out: string }) => {
      const speech = await cli.call('voice.say', { folder, text, file: out })
      cli.print(speech, [
        ...describeSpeech(speech),
        `Wrote ${formatDuration(speech.frames / speech.rateHz)} to ${speech.file}`
      ])
    })

  cli
    .verb(
      'voice hts',
      'Write the data that HTS trains or adapts an HMM voice from',
      'voice hts my-voice hts --train anna ben --adapt cara'
    )
    .argument('<project>', 'the project folder')
    .argument('<out>', 'a new or empty folder, or one that holds an earlier run')
    .requiredOption('--train <name...>', 'the speakers, or styles, to train on')
    .option('--adapt <name...>', 'the speakers, or styles, to adapt to')
    .option('--dataset <name>', "the start of every file's name (default: the project's name)")
    .option('--rate <hz>', 'the sample rate (default: 16000)', rate)
    .action(
      async (
        project: string,
        folder: string,
        options: { train: string[]; adapt?: string[]; dataset?: string; rate?: number }
      ) => {
        await cli.open(project)
        const { train, adapt, dataset: dataSet, rate: rateHz } = options
        const report = await cli.call('voice.hts', { folder, train, adapt, dataSet, rateHz })
        reportProblems(cli, report)
        cli.print(report, [
          ...report.speakers.map(
            ({ speaker, name, role, utterances, lowHz, highHz }) =>
              `${speaker} (${name}, ${role}): ${countOf(utterances, 'utterance')}, ${lowHz} to ${highHz} Hz`
          ),
          `Wrote the data to ${report.folder}. The training itself is done by HTS.`
        ])
      }
    )

  cli
    .verb(
      'voice import',
      'Add a folder of raw audio, with text or Festival .utt files, as takes',
      'voice import my-voice HTS-demo/data --rate 48000'
    )
    .argument('<project>', 'the project folder')
    .argument('<folder>', 'searched for .raw, .txt and .utt files; a subfolder names a speaker')
    .option('--speaker <name>', "for audio in no speaker's subfolder")
    .option(
      '--rate <hz>',
      "the raw audio's sample rate (default: the folder's configuration, or 16000)",
      rate
    )
    .addOption(
      new Option('--encoding <kind>', '16-bit in a byte order, or μ-law')
        .choices(rawEncodings)
        .default('auto')
    )
    .action(
      async (
        project: string,
        folder: string,
        options: { speaker?: string; rate?: number; encoding: RawEncoding }
      ) => {
        await cli.open(project)
        const result = await cli.call('voice.import', {
          folder,
          speaker: options.speaker,
          rateHz: options.rate,
          encoding: options.encoding
        })
        for (const message of result.warnings) cli.warn(message)
        for (const message of result.refused) cli.refuse(message)
        const known =
          result.duplicates > 0 ? ` ${countOf(result.duplicates, 'file')} had been imported before.` : ''
        cli.print(result, `Imported ${countOf(result.takes, 'take')}.${known}`)
      }
    )
}
