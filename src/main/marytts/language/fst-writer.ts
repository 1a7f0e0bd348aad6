import { UserError } from '../../../common/failure'
import { occurrences } from '../../../common/statistics'
import { BinaryWriter } from '../binary'
import { ACCEPT, type Label, LAST_ARC, maxArcs, maxLabels, targetBits } from './fst'

/** The label of the first arc, which reads and writes nothing. */
const EMPTY = 1
/** MaryTTS reads a string's offset as an `i16`. */
const maxPoolBytes = 2 ** 15

type State = [label: number, target: number][]

function tooLarge(what: string): UserError {
  return new UserError(
    'too-large',
    `The lexicon has more ${what} than a MaryTTS transducer can hold. Export it as text instead.`
  )
}

/**
 * A minimal transducer for these entries, each given as labels whose inputs spell a word and whose outputs spell
 * its result. The better the two sides are aligned, the more the entries share.
 */
export function encodeFst(entries: readonly (readonly Label[])[]): Uint8Array {
  const { labels, paths } = numberLabels(entries)
  if (labels.length > maxLabels) throw tooLarge('different letters and phones')
  const states = minimalStates(paths)
  // The root is made last, and MaryTTS wants it right after the first arc.
  const starts: number[] = []
  let arcCount = 1
  for (let state = states.length - 1; state >= 0; arcCount += states[state--].length) starts[state] = arcCount
  if (arcCount > maxArcs) throw tooLarge('words')
  const writer = new BinaryWriter().i32(5).bytes(Buffer.from('UTF-8')).i32(32).i32(targetBits)
  writer.i32(arcCount).i32(LAST_ARC | (EMPTY << targetBits) | 1)
  for (const arcs of states.reverse()) {
    arcs.forEach(([label, target], index) =>
      writer.i32(
        (index === arcs.length - 1 ? LAST_ARC : 0) |
          (label << targetBits) |
          (label === ACCEPT ? 0 : starts[target])
      )
    )
  }
  writeLabels(writer, labels)
  return writer.toBytes()
}

/** Where there are too many labels, the rare ones are taken apart into single characters. */
function numberLabels(entries: readonly (readonly Label[])[]): { labels: Label[]; paths: number[][] } {
  const counts = occurrences(entries.flat().map((label) => label.join('\0')))
  const characters = new Set([...counts.keys()].join(''))
  const room = counts.size <= maxLabels - 2 ? counts.size : Math.max(0, maxLabels - 2 - 2 * characters.size)
  const whole = new Set(
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, room)
      .map(([name]) => name)
  )
  const labels: Label[] = [
    ['', ''],
    ['', '']
  ]
  const numbers = new Map<string, number>()
  const numberOf = (label: Label): number =>
    numbers.get(label.join('\0')) ??
    numbers.set(label.join('\0'), labels.push(label) - 1).get(label.join('\0'))!
  const apart = ([input, output]: Label): Label[] => [
    ...[...input].map((character): Label => [character, '']),
    ...[...output].map((character): Label => ['', character])
  ]
  const paths = entries.map((entry) =>
    entry.flatMap((label) => (whole.has(label.join('\0')) ? [label] : apart(label))).map(numberOf)
  )
  return { labels, paths }
}

/** Builds the tree of the paths from its leaves up, making each distinct state once. */
function minimalStates(paths: number[][]): State[] {
  const states: State[] = []
  const known = new Map<string, number>()
  const build = (sharing: number[][], depth: number): number => {
    const byLabel = new Map<number, number[][]>()
    for (const path of sharing) {
      if (depth === path.length) continue
      if (!byLabel.get(path[depth])?.push(path)) byLabel.set(path[depth], [path])
    }
    const arcs: State = [...byLabel]
      .sort(([a], [b]) => a - b)
      .map(([label, onward]) => [label, build(onward, depth + 1)])
    // A state must have an arc, so the transducer of no words accepts the empty word.
    if (arcs.length === 0 || sharing.some((path) => path.length === depth)) arcs.push([ACCEPT, 0])
    const name = arcs.join(' ')
    if (!known.has(name)) known.set(name, states.push(arcs) - 1)
    return known.get(name)!
  }
  build(paths, 0)
  return states
}

function writeLabels(writer: BinaryWriter, labels: Label[]): void {
  const pool = new BinaryWriter().i32(0)
  const offsets = new Map<string, number>([['', 0]])
  writer.i32(labels.length).i16(0).i16(1).i16(2).i16(3)
  for (const text of labels.slice(2).flat()) {
    if (!offsets.has(text)) {
      offsets.set(text, pool.length)
      pool.bytes(Buffer.from(`${text}\0`))
    }
    writer.i16(offsets.get(text)!)
  }
  if (pool.length > maxPoolBytes) throw tooLarge('different letters and phones')
  writer.bytes(pool.toBytes())
}
