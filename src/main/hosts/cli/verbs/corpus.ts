import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { Option } from 'commander'
import {
  describeImport,
  doubtNames,
  doubtsUnder,
  type FileOptions,
  type Sentence,
  type SentenceFilter,
  type Source,
  type Strictness
} from '../../../../common/contracts/corpus'
import { UserError } from '../../../../common/failure'
import { countOf, formatCount } from '../../../../common/format'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'

interface AddFlags extends FileOptions {
  list?: string
  maxSentences?: number
}

interface ListFlags {
  search?: string
  show?: SentenceFilter['show']
  source?: string
  limit?: number
}

const pageSentences = 10_000

/** The paths in a list, one a line. A relative one is looked for beside the list, then in the working folder. */
async function listedFiles(list: string): Promise<string[]> {
  const { readText } = await import('../../../text/decode')
  return readText(list)
    .split('\n')
    .map((line) => line.trim().replace(/^"(.*)"$/, '$1'))
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => (existsSync(resolve(dirname(list), line)) ? resolve(dirname(list), line) : line))
}

async function findSource(cli: Cli, wanted: string): Promise<Source> {
  const { sources } = await cli.call('corpus.summary')
  const numbered = sources.filter(({ id }) => String(id) === wanted)
  const found = numbered.length > 0 ? numbered : sources.filter(({ name }) => name === basename(wanted))
  if (found.length === 1) return found[0]
  const cause =
    found.length === 0 ? `has no source "${wanted}"` : `has ${found.length} sources called "${wanted}"`
  throw new UserError(
    'no-such-source',
    `The corpus ${cause}. Give a number from "bluethroat corpus sources".`
  )
}

function addAdd(cli: Cli): void {
  cli
    .verb('corpus add', 'Add text files, tables, books or Wikipedia dumps', 'corpus add my-voice stories.txt')
    .argument('<project>', 'the project folder')
    .argument(
      '[file...]',
      'text, CSV, TSV, xlsx, docx, epub, prompt lists or MediaWiki dumps; gzip or bzip2 too'
    )
    .option('--list <file>', 'also add the files that this one names, one a line')
    .option('--max-sentences <n>', 'stop when the files have given this many sentences', integerFrom(1))
    .option('--column <name>', "a table's text column, by its header or its number from 1")
    .option('--sheet <name>', "a workbook's sheet, by its name or its number from 1")
    .option('--encoding <name>', 'the encoding of files that are not UTF-8, such as windows-1251')
    .addOption(
      new Option('--layout <layout>', 'keep lines apart, or join hard-wrapped ones').choices([
        'lines',
        'wrapped'
      ])
    )
    .option('--min-page <characters>', 'dumps: skip articles with less wikitext', integerFrom(0))
    .option('--min-text <characters>', 'dumps: skip articles with less clean text', integerFrom(0))
    .option('--max-text <characters>', 'dumps: take no more clean text from one article', integerFrom(1))
    .action(async (folder: string, named: string[], { list, maxSentences, ...options }: AddFlags) => {
      if (named.length === 0 && !list) throw new UserError('usage', 'Name a file to add, or give --list.')
      await cli.open(folder)
      const files = [...named, ...(list ? await listedFiles(list) : [])].map((path) => ({ path, options }))
      const result = await cli.call('corpus.addFiles', { files, maxSentences })
      for (const warning of result.warnings) cli.warn(warning)
      for (const { code, message } of result.refused)
        cli.refuse(code === 'unclear-encoding' ? `${message} The option is --encoding.` : message)
      const isAllRefused = result.refused.length === files.length && result.added === 0
      cli.print(result, isAllRefused ? '' : describeImport(result))
    })
}

function listLine({ id, text, reasons, unwanted }: Sentence): string {
  const marks = [
    ...reasons.map((reason) => doubtNames[reason].toLowerCase()),
    ...(unwanted ? ['unwanted'] : [])
  ]
  return `${id}\t${text}${marks.length > 0 ? `\t(${marks.join(', ')})` : ''}`
}

function addList(cli: Cli): void {
  const shows = ['reliable', 'unreliable', 'unwanted', ...Object.keys(doubtNames)]
  cli
    .verb('corpus list', 'List sentences in the order added', 'corpus list my-voice --search river')
    .argument('<project>', 'the project folder')
    .option('--search <words>', 'only sentences with all of these whole words; inner quotes make a phrase')
    .addOption(new Option('--show <which>', 'only these sentences').choices(shows))
    .option('--source <source>', 'only those from one source, by its number or name')
    .option('--limit <n>', 'no more than this many', integerFrom(1))
    .action(async (folder: string, { search, show, source, limit = Infinity }: ListFlags) => {
      await cli.open(folder)
      // The space marks the last word as finished.
      const filter = {
        query: search && `${search} `,
        show,
        source: source ? (await findSource(cli, source)).id : undefined
      }
      const sentences: Sentence[] = []
      while (sentences.length < limit) {
        const wanted = Math.min(pageSentences, limit - sentences.length)
        const page = await cli.call('corpus.search', {
          ...filter,
          after: sentences.at(-1)?.id,
          limit: wanted
        })
        sentences.push(...page.sentences)
        if (page.sentences.length < wanted) break
      }
      cli.print(sentences, cli.wantsJson ? '' : sentences.map(listLine))
    })
}

function addSourceVerbs(cli: Cli): void {
  const stateNotes = { complete: '', partial: ', unfinished', removing: ', partly removed' }
  cli
    .verb('corpus sources', 'List the sources and count their sentences', 'corpus sources my-voice')
    .argument('<project>', 'the project folder')
    .action(async (folder: string) => {
      await cli.open(folder)
      const { sources } = await cli.call('corpus.summary')
      const line = ({ id, name, sentences, state }: Source): string =>
        `${id}\t${name}\t${countOf(sentences, 'sentence')}${stateNotes[state]}`
      cli.print(sources, sources.length > 0 ? sources.map(line) : 'The corpus is empty.')
    })

  cli
    .verb(
      'corpus remove',
      'Remove a source, and the sentences that only it holds',
      'corpus remove my-voice stories.txt'
    )
    .argument('<project>', 'the project folder')
    .argument('<source>', 'its number or name, as "corpus sources" lists it')
    .action(async (folder: string, wanted: string) => {
      await cli.open(folder)
      const source = await findSource(cli, wanted)
      const result = await cli.call('corpus.removeSource', { source: source.id })
      cli.print(result, `Removed ${source.name} and ${countOf(result.removed, 'sentence')}.`)
    })
}

export function addCorpusVerbs(cli: Cli): void {
  cli.group('corpus', 'Add, search and remove the text that scripts are chosen from')
  addAdd(cli)
  addList(cli)
  addSourceVerbs(cli)

  cli
    .verb(
      'corpus reliability',
      'Count reliable sentences, or set how strictly they are judged',
      'corpus reliability my-voice strict'
    )
    .argument('<project>', 'the project folder')
    .argument('[strictness]', 'lax, or strict: every word must be in the lexicon')
    .action(async (folder: string, strictness?: Strictness) => {
      await cli.open(folder)
      if (strictness) await cli.call('corpus.setStrictness', { strictness })
      await cli.call('corpus.update')
      const { sources, outdated, ...summary } = await cli.call('corpus.summary')
      const reasons = doubtsUnder(summary.strictness).map(
        (doubt) => `  ${doubtNames[doubt]}: ${formatCount(summary.doubts[doubt])}`
      )
      const head = `${formatCount(summary.reliable)} of ${countOf(summary.sentences, 'sentence')} reliable (${summary.strictness})`
      cli.print(summary, [head, ...reasons])
    })

  cli
    .verb('corpus words', 'Save the word frequency list', 'corpus words my-voice words.tsv')
    .argument('<project>', 'the project folder')
    .argument('<file>', 'gets lines of word, tab and count, most frequent first')
    .option('--min-count <n>', 'leave out rarer words', integerFrom(1))
    .action(async (folder: string, file: string, { minCount }: { minCount?: number }) => {
      await cli.open(folder)
      const saved = await cli.call('corpus.saveWords', { file, minCount })
      cli.print(saved, `Saved ${countOf(saved.words, 'word')} in ${saved.file}`)
    })

  cli
    .verb(
      'corpus split',
      'Split a MediaWiki dump into smaller ones',
      'corpus split enwiki.xml.bz2 parts --pages 25000'
    )
    .argument('<dump>', 'plain, gzip or bzip2')
    .argument('<folder>', 'gets page1.xml, page2.xml and so on')
    .option('--pages <n>', 'pages in each file', integerFrom(1), 25_000)
    .action(async (dump: string, folder: string, { pages }: { pages: number }) => {
      const split = await cli.call('corpus.splitDump', { dump, folder, pagesPerFile: pages })
      cli.print(
        split,
        `Wrote ${countOf(split.pages, 'page')} to ${countOf(split.files.length, 'file')} in ${folder}`
      )
    })
}
