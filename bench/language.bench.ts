import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import type { Accuracy } from '../src/common/contracts/language'
import { espeakFrontend } from '../src/main/pronunciation/frontend'
import { accuracyOf } from '../src/main/pronunciation/lts/evaluate'
import { splitterFor } from '../src/main/pronunciation/phone-set'
import { parseAllophones } from '../src/main/marytts/language/allophones'
import { parseLexiconText } from '../src/main/marytts/language/lexicon-text'
import { bluethroat } from '../test/support/cli'
import { folderWith } from '../test/support/folders'
import { lacks, shared } from '../test/support/needs'
import { type Bench, type Figure, secondsOf } from './figures'

type Report = (figure: Figure) => void

/** The percentages of words that MaryTTS 5.2.1 gets right on the same split with its defaults, and our target. */
const lexicons = [
  { locale: 'de', name: 'German', mary: 45.56, maryWithMarks: 27.68, target: 74 },
  { locale: 'tr', name: 'Turkish', mary: 93.79, maryWithMarks: 42.93, target: 99 }
]

function lts(args: string[], input?: string): string {
  const { status, stdout, stderr } = bluethroat(['lts', ...args], input)
  if (status !== 0) throw new Error(stderr)
  return stdout
}

/** The published split: lines are numbered from 0, comments included, and every tenth is held out. */
async function measureRules(
  { locale, name, mary, maryWithMarks, target }: (typeof lexicons)[number],
  report: Report
): Promise<void> {
  const xml = shared('marytts/languages', `allophones.${locale}.xml`)
  const splitter = splitterFor(parseAllophones(readFileSync(xml, 'utf8'), xml))
  const lines = readFileSync(shared('marytts/languages', `${locale}.txt`), 'utf8').split('\n')
  const part = (isHeldOut: boolean): string =>
    lines.filter((_, number) => (number % 10 === 9) === isHeldOut).join('\n')
  const heldOut = parseLexiconText(part(true)).filter(({ transcription }) => transcription !== '')
  const folder = folderWith({ 'train.txt': part(false) })
  const [model, tree] = [join(folder, 'model.rules'), join(folder, 'tree.lts')]
  const seconds = await secondsOf(() =>
    lts(['train', join(folder, 'train.txt'), '--allophones', xml, '--out', model, '--tree', tree])
  )
  const accuracy = (file: string): Accuracy => {
    const predicted = lts(
      ['predict', file, '--allophones', xml],
      heldOut.map(({ word }) => word).join('\n')
    ).split('\n')
    return accuracyOf(
      heldOut.map(({ transcription }, at) => [
        predicted[at].split('\t')[1],
        splitter.split(transcription).symbols.join(' ')
      ])
    )
  }
  const percent = (what: string, count: number, bounds: Partial<Figure>): void =>
    report({ name: `${name}: ${what}`, value: (100 * count) / heldOut.length, unit: '%', ...bounds })
  const [byModel, byTree] = [accuracy(model), accuracy(tree)]
  percent('words right, phones only', byModel.right, { atLeast: target, note: `MaryTTS: ${mary}%` })
  percent('words right, with stress and syllables', byModel.rightWithMarks, { atLeast: maryWithMarks })
  report({
    name: `${name}: phone error rate`,
    value: (100 * byModel.phoneErrors) / byModel.phones,
    unit: '%'
  })
  percent('words right by the .lts tree, phones only', byTree.right, { atLeast: mary })
  percent('words right by the .lts tree, with stress and syllables', byTree.rightWithMarks, {
    atLeast: maryWithMarks
  })
  report({ name: `${name}: lts train, model and tree`, value: seconds, unit: 's', atMost: 15 })
}

async function measureFrontend(report: Report): Promise<void> {
  const sentences = gunzipSync(readFileSync(shared('data/sentences/en-common-voice.txt.gz')))
    .toString()
    .trim()
    .split('\n')
  const seconds = await secondsOf(async () => {
    const frontend = await espeakFrontend('en-US')
    for (const sentence of sentences) frontend.analyse(sentence)
  })
  report({
    name: 'English front end on one thread, from cold',
    value: sentences.length / seconds,
    unit: 'sentences/s'
  })
}

export const run: Bench = async (report) => {
  if (lacks('shared')) return
  for (const lexicon of lexicons) await measureRules(lexicon, report)
  await measureFrontend(report)
}
