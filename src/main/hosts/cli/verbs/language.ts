import { buffer } from 'node:stream/consumers'
import { Option } from 'commander'
import { countOf, formatCount } from '../../../../common/format'
import { type ImportReport, type LexiconFormat, lexiconFormats } from '../../../../common/contracts/language'
import { UserError } from '../../../../common/failure'
import type { Cli } from '../cli'

const encodingHelp = 'the encoding of a lexicon that is not Unicode, such as windows-1252'
const maxLinesNamed = 100

function warnOf(cli: Cli, { notes, badLines, badLineCount }: ImportReport): void {
  for (const { line, word, reason } of badLines.slice(0, maxLinesNamed))
    cli.warn(`Line ${line} ("${word}") was left out: ${reason}.`)
  if (badLineCount > maxLinesNamed)
    cli.warn(`${formatCount(badLineCount - maxLinesNamed)} more lines were left out.`)
  for (const note of notes) cli.warn(note)
}

function printImport(cli: Cli, report: ImportReport): void {
  warnOf(cli, report)
  if (report.badLineCount > 0) cli.refuse('The other lines were kept.')
  cli.print(
    report,
    `Imported ${countOf(report.words, 'word')} and ${countOf(report.functionWords, 'function word')}`
  )
}

async function readWords(): Promise<string[]> {
  const bytes = await buffer(process.stdin)
  const { decodeText } = await import('../../../text/decode')
  try {
    return decodeText(bytes, 'Standard input').split(/\s+/).filter(Boolean)
  } catch (error) {
    if (error instanceof UserError && error.code === 'file-empty') return []
    throw error
  }
}

function addRulesVerbs(cli: Cli): void {
  cli.group('lts', 'Train and use letter-to-sound rules')
  cli
    .verb(
      'lts train',
      'Train letter-to-sound rules on a lexicon',
      'lts train de.txt --allophones allophones.de.xml --out de.rules'
    )
    .argument('<lexicon>', "MaryTTS's lexicon text, or a CMUdict or MFA dictionary")
    .requiredOption('--allophones <xml>', 'the phone set')
    .requiredOption('--out <model>', 'the model; with a name ending in .lts, MaryTTS can read it too')
    .option('--tree <file>', "also write MaryTTS's decision tree by itself")
    .option('--encoding <name>', encodingHelp)
    .action(
      async (
        lexicon: string,
        options: { allophones: string; out: string; tree?: string; encoding?: string }
      ) => {
        const report = await cli.call('lts.train', { lexicon, ...options })
        warnOf(cli, report)
        cli.print(report, `Trained on ${countOf(report.words, 'word')}, and wrote ${options.out}`)
      }
    )

  cli
    .verb('lts predict', 'Transcribe the words on standard input', 'lts predict de.rules < words.txt')
    .argument('<model>', 'a model from "lts train", or a MaryTTS .lts file')
    .option('--allophones <xml>', 'the phone set of a MaryTTS .lts file, unless it lies beside it')
    .action(async (model: string, { allophones }: { allophones?: string }) => {
      const predicted = await cli.call('lts.predict', { model, allophones, words: await readWords() })
      cli.print(
        predicted,
        predicted.map(({ word, transcription }) => `${word}\t${transcription}`)
      )
    })
}

function addLexiconVerbs(cli: Cli): void {
  cli.group('lexicon', "Import and export a project's pronunciations")
  cli
    .verb('lexicon import', 'Add the words of a lexicon', 'lexicon import my-voice cmudict.txt')
    .argument('<project>', 'the project folder')
    .argument('<file>', "MaryTTS's lexicon text or .fst, or a CMUdict or MFA dictionary")
    .option('--adopt-phones', "take the lexicon's phones as the project's phone set")
    .option('--encoding <name>', encodingHelp)
    .action(async (folder: string, file: string, options: { adoptPhones?: boolean; encoding?: string }) => {
      await cli.open(folder)
      printImport(cli, await cli.call('lexicon.import', { file, ...options }))
    })

  cli
    .verb(
      'lexicon export',
      'Write the confirmed and imported words',
      'lexicon export my-voice words.dict --format mfa'
    )
    .argument('<project>', 'the project folder')
    .argument('<file>', 'the file to write')
    .addOption(
      new Option('--format <name>', 'the style of the file').choices(lexiconFormats).default('marytts')
    )
    .option('--with-predictions', "add the corpus's other words, as the rules or eSpeak give them")
    .action(
      async (folder: string, file: string, options: { format: LexiconFormat; withPredictions?: boolean }) => {
        await cli.open(folder)
        const words = await cli.call('lexicon.export', { file, ...options })
        cli.print({ words }, `Wrote ${countOf(words, 'word')} to ${file}`)
      }
    )
}

function addPackVerbs(cli: Cli): void {
  cli.group('language', "Import, export and try a project's language")
  cli
    .verb(
      'language import',
      'Take over a MaryTTS language',
      'language import my-voice marytts-lang-tr-5.2.1.jar'
    )
    .argument('<project>', 'the project folder')
    .argument('<paths...>', "the language's folder, zip, jar or .config, or its files")
    .action(async (folder: string, paths: string[]) => {
      await cli.open(folder)
      printImport(cli, await cli.call('language.importPack', { paths }))
    })

  cli
    .verb('language export', 'Write the language as a MaryTTS pack', 'language export my-voice pack.zip')
    .argument('<project>', 'the project folder')
    .argument('<out>', 'a folder, or a name ending in .zip')
    .action(async (folder: string, out: string) => {
      await cli.open(folder)
      const pack = await cli.call('language.exportPack', { out })
      for (const warning of pack.warnings) cli.warn(warning)
      cli.print(pack, `Wrote ${countOf(pack.words, 'word')} to ${out}: ${pack.files.join(', ')}`)
    })

  cli
    .verb(
      'language try',
      'Show the tokens, phones and intonation of a sentence',
      'language try my-voice "Is it Tuesday?"'
    )
    .argument('<project>', 'the project folder')
    .argument('<text>', 'a sentence; --json adds its target features')
    .action(async (folder: string, text: string) => {
      await cli.open(folder)
      const sentence = await cli.call('language.analyse', { text })
      const lines = sentence.tokens.map((token) =>
        [
          token.text,
          token.partOfSpeech,
          token.transcription,
          token.problem ?? token.source,
          token.accent,
          token.boundary
        ]
          .join('\t')
          .trimEnd()
      )
      cli.print(sentence, lines)
    })
}

export function addLanguageVerbs(cli: Cli): void {
  addPackVerbs(cli)
  addLexiconVerbs(cli)
  addRulesVerbs(cli)
}
