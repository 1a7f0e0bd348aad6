import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ensureWritableFolder, writeAtomically } from '../../runtime/files'
import { inTheWay } from '../../runtime/output/stage'
import { walkFolder } from '../../runtime/walk'
import { formatLines } from '../../text/format-lines'
import { unitsOf, prosodyBits } from '../engine/pool'
import {
  corpusLines,
  coverOf,
  developmentLines,
  distributionLines,
  type MaryRun,
  overallLines,
  pickLines
} from './reports'

export interface LogDetails {
  startedAt: Date
  stop: string
  /** What the selection was made from. */
  source: string
  idOf(sentence: number): number
  /** Absent when the sentences are known only by their phones. */
  textOf?(sentence: number): string
}

const replacedFiles = [
  join('selection', 'textcorpus_distribution.txt'),
  'selected.log',
  'selected_text_transcription.log'
]

/** Files of these names are ours if one of our logs lies beside them. MaryTTS's own logs name no source. */
function refuseForeignFiles(folder: string): void {
  const replaced = replacedFiles.map((name) => join(folder, name)).find((file) => existsSync(file))
  if (replaced === undefined) return
  const logs = join(folder, 'selection')
  const isOurs = ({ name, path }: { name: string; path: string }): boolean =>
    name.includes('selectionLog_') && /^Date: .*\nsource : /.test(readFileSync(path, 'utf8'))
  if (!existsSync(logs) || ![...walkFolder(logs)].some(isOurs)) throw inTheWay(replaced)
}

/** Writes the files that MaryTTS's DatabaseSelector leaves in its working folder, under the same names. */
export function writeMaryLogs(folder: string, run: MaryRun, details: LogDetails): void {
  refuseForeignFiles(folder)
  const { startedAt, stop, idOf, textOf } = details
  const stamp = stampOf(startedAt)
  const dated = (name: string): string =>
    join('selection', stamp.slice(0, 10), `selection${name}_${stamp}.txt`)
  const write = (name: string, lines: (string | number)[], before = ''): void => {
    ensureWritableFolder(dirname(join(folder, name)))
    writeAtomically(join(folder, name), before + formatLines(lines))
  }

  const elapsedMs = Date.now() - startedAt.getTime()
  write(dated('Log'), [
    `Date: ${stamp}`,
    `source : ${details.source}`,
    `stop : ${stop}`,
    ...pickLines(run, idOf),
    `Selection took ${elapsedMs / 60_000} minutes (${elapsedMs} milliseconds)`
  ])
  write(dated('Distribution'), distributionLines(run))
  write(dated('Development'), developmentLines(run))
  write(dated('Result'), coverOf(run).map(idOf))
  write(join('selection', 'textcorpus_distribution.txt'), corpusLines(run))

  const overall = join(folder, 'overallLog.txt')
  const heading = ['*'.repeat(31), `Results for ${stamp}:`, `number of basenames ${run.counts.sentences}`]
  const earlier = existsSync(overall) ? readFileSync(overall, 'utf8') : ''
  write('overallLog.txt', [...heading, `Stop criterion ${stop}`, ...overallLines(run)], earlier)

  if (!textOf) return
  const inIdOrder = coverOf(run).sort((a, b) => idOf(a) - idOf(b))
  const textLine = (sentence: number): string => `${idOf(sentence)} ${textOf(sentence)}`
  const phoneLine = (sentence: number): string => `${idOf(sentence)} <${phonesOf(run, sentence).join(' ')}>`
  write('selected.log', inIdOrder.map(textLine))
  write(
    'selected_text_transcription.log',
    inIdOrder.flatMap((sentence) => [textLine(sentence), phoneLine(sentence)])
  )
}

function phonesOf({ pool, phoneNames }: MaryRun, sentence: number): string[] {
  return [...unitsOf(pool, sentence)].map((unit) => phoneNames[pool.firstPhones[unit >> prosodyBits]])
}

/** `dd_MM_yyyy_HH_mm_ss`, in local time. */
function stampOf(date: Date): string {
  const day = [date.getDate(), date.getMonth() + 1, date.getFullYear()]
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()]
  return [...day, ...time].map((part) => String(part).padStart(2, '0')).join('_')
}
