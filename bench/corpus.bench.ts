import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import type { Sentence, SentenceFilter } from '../src/common/contracts/corpus'
import { formatCount } from '../src/common/format'
import { searchSentences } from '../src/main/corpus/search'
import { corpusSummary } from '../src/main/corpus/summary'
import { openProject } from '../src/main/project/open'
import { bluethroatJson, executable, initProject, isolatedEnv } from '../test/support/cli'
import { temporaryFile } from '../test/support/folders'
import { lacks, shared } from '../test/support/needs'
import { faultFinder } from './corpus/holes'
import { type Bench, type Figure, medianSecondsOf, secondsOf } from './figures'
import { englishLists, splicedSentences } from './million'

type Report = (figure: Figure) => void

/** Common and rare words, unfinished ones, phrases, and filters that pass few of a common word's sentences. */
const searches: SentenceFilter[] = [
  ...[
    'the ',
    'the',
    't',
    'th',
    'wh',
    'com',
    'river',
    'zebra',
    'qqq',
    'the of and to',
    '"of the"',
    '"to to the"',
    "don't kn"
  ].map((query) => ({ query })),
  { query: 'the ', show: 'unreliable' },
  { query: 'you ', show: 'reliable' },
  { show: 'strangeSymbols' },
  { show: 'reliable' }
]

/** Runs `corpus add` from start to exit, in a process that tells its own peak memory. */
function add(project: string, files: string[]): { added: number; seconds: number; megabytes: number } {
  const teller = temporaryFile(
    'peak.cjs',
    "if (require('worker_threads').isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS))"
  )
  const args = ['-r', teller, executable, 'corpus', 'add', project, ...files, '--json']
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: isolatedEnv()
  })
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(stderr)
  return {
    added: JSON.parse(stdout).added,
    seconds,
    megabytes: Number(stderr.trimEnd().split('\n').pop()) / 1024
  }
}

async function importSpeed(report: Report): Promise<void> {
  const { added, seconds } = add(initProject(), englishLists)
  report({
    name: 'corpus add of the English lists, whole process',
    value: added / seconds,
    unit: 'sentences/s',
    note: `${formatCount(added)} in ${seconds.toFixed(1)} s`
  })
}

async function million(report: Report): Promise<void> {
  const sentences = splicedSentences(1_000_000)
  const fileOf = (count: number): string[] => [
    temporaryFile('sentences.txt', sentences.slice(0, count).join('\n'))
  ]
  const quarter = add(initProject(), fileOf(250_000))
  const folder = initProject()
  const whole = add(folder, fileOf(1_000_000))
  const note = `${whole.seconds.toFixed(0)} s against ${quarter.seconds.toFixed(0)} s`
  report({
    name: 'A million sentences: time for each, against a quarter as many',
    value: whole.seconds / 4 / quarter.seconds,
    unit: '×',
    atMost: 1.25,
    note
  })
  report({
    name: 'A million sentences: peak memory of the import',
    value: whole.megabytes,
    unit: 'MB',
    atMost: 1000
  })

  const project = openProject(folder)
  report({
    name: 'A million sentences: counts at start-up',
    value: 1000 * (await secondsOf(() => corpusSummary(project))),
    unit: 'ms',
    atMost: 100
  })
  const times: [number, SentenceFilter][] = []
  for (const filter of searches)
    times.push([await medianSecondsOf(3, () => searchSentences(project, filter, 0, 200)), filter])
  await project.close()
  const [[seconds, slowest]] = times.sort((a, b) => b[0] - a[0])
  report({
    name: `A million sentences: slowest of ${searches.length} searches`,
    value: 1000 * seconds,
    unit: 'ms',
    atMost: 100,
    note: JSON.stringify(slowest)
  })
  const select = (): unknown => bluethroatJson('script', 'select', folder, 'main', '--sentences', '1000')
  report({
    name: 'A million sentences: a script of 1,000 prompts',
    value: await secondsOf(select),
    unit: 's',
    atMost: 30
  })
}

async function wikipedia(report: Report): Promise<void> {
  for (const name of readdirSync(shared('data', 'wikipedia'))) {
    const dump = shared('data', 'wikipedia', name)
    const project = initProject(name.slice(0, 2))
    const { added } = add(project, [dump])
    const isFaulty = await faultFinder(dump)
    const reliable: Sentence[] = bluethroatJson('corpus', 'list', project, '--show', 'reliable')
    const faulty = reliable.filter(({ text }) => isFaulty(text))
    const note = `${faulty.length} of ${formatCount(reliable.length)} reliable; ${formatCount(added)} in all`
    const title = name.split('-').slice(0, 2).join('-')
    report({
      name: `${title}: sentences with markup or a hole`,
      value: (1000 * faulty.length) / reliable.length,
      unit: 'in 1,000',
      atMost: 1,
      note
    })
    if (title !== 'enwiki-latest') continue
    const prompts: { text: string }[] = bluethroatJson(
      'script',
      'select',
      project,
      'main',
      '--sentences',
      '300'
    ).prompts
    report({
      name: `${title}: such prompts among ${prompts.length}`,
      value: prompts.filter(({ text }) => isFaulty(text)).length,
      atMost: 0
    })
  }
}

export const run: Bench = async (report) => {
  if (lacks('shared')) return
  for (const part of [importSpeed, million, wikipedia]) await part(report)
}
