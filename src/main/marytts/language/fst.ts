import { BinaryReader } from '../binary'

/** An arc is one `i32`: a flag for a state's last arc, a label, and where the next state's first arc is. */
export const LAST_ARC = 1 << 31
export const targetBits = 20
export const maxArcs = 2 ** targetBits
export const maxLabels = 2 ** 11
/** An arc with this label accepts; every other reads the label's input and writes its output. */
export const ACCEPT = 0

export type Label = readonly [input: string, output: string]

/** A few arcs can stand for more text than memory holds. */
const maxEntries = 5_000_000
const maxCharacters = 200_000_000
const maxPathArcs = 2000

const labelOf = (arc: number): number => (arc >>> targetBits) & (maxLabels - 1)
const targetOf = (arc: number): number => arc & (maxArcs - 1)

/** A finite-state transducer, as MaryTTS keeps lexicons and word lists. */
export class Transducer {
  constructor(
    readonly arcs: Int32Array,
    readonly labels: readonly Label[],
    readonly encoding: string
  ) {}

  /** All that the transducer gives for a word, in the order of its arcs. */
  lookUp(word: string): string[] {
    return this.follow(word, 0)
  }

  /** The words that give this output. */
  lookUpReverse(output: string): string[] {
    return this.follow(output, 1)
  }

  entries(): [word: string, output: string][] {
    const entries: [string, string][] = []
    const visit = (state: number, word: string, output: string): void =>
      this.forArcs(state, (label, target) => {
        if (label !== ACCEPT) visit(target, word + this.labels[label][0], output + this.labels[label][1])
        else if (word !== '') entries.push([word, output])
      })
    visit(0, '', '')
    return entries
  }

  forArcs(state: number, visit: (label: number, target: number) => void): void {
    for (let at = state; ; at++) {
      visit(labelOf(this.arcs[at]), targetOf(this.arcs[at]))
      if (this.arcs[at] & LAST_ARC) return
    }
  }

  private follow(text: string, side: 0 | 1): string[] {
    const results: string[] = []
    const visit = (state: number, at: number, result: string): void =>
      this.forArcs(state, (label, target) => {
        const { [side]: read, [1 - side]: written } = this.labels[label]
        if (label === ACCEPT && at === text.length) results.push(result)
        if (label !== ACCEPT && text.startsWith(read, at)) visit(target, at + read.length, result + written)
      })
    visit(0, 0, '')
    return results
  }
}

/** Whether the file starts by naming its encoding, as all but the oldest do. */
export function hasFstHeader(start: Uint8Array): boolean {
  const bytes = Buffer.from(start.subarray(0, 64))
  const length = bytes.length >= 4 ? bytes.readInt32BE() : -1
  if (length <= 0 || length + 12 > bytes.length) return false
  return /^[\w-]+$/.test(bytes.toString('latin1', 4, 4 + length)) && bytes.readInt32BE(4 + length) === 32
}

/** `name` is for messages. */
export function decodeFst(bytes: Uint8Array, name: string): Transducer {
  const reader: BinaryReader = new BinaryReader(bytes, name)
  if (bytes.length === 0) reader.fail('it is empty')
  const encoding = hasFstHeader(bytes) ? readEncoding(reader) : 'UTF-8'
  const arcCount = reader.i32()
  if (arcCount <= 0 || arcCount > maxArcs) reader.fail('it is not a MaryTTS transducer')
  if (4 * arcCount > reader.remaining) reader.fail('it is cut short')
  const arcs = new Int32Array(arcCount).map(() => reader.i32())
  const labels = readLabels(reader, encoding)
  const isSound = (arc: number): boolean =>
    labelOf(arc) < labels.length && (labelOf(arc) === ACCEPT || targetOf(arc) < arcCount)
  if (!arcs.every(isSound) || !(arcs[arcCount - 1] & LAST_ARC)) reader.fail('its arcs are damaged')
  const transducer = new Transducer(arcs, labels, encoding)
  refuseEndless(transducer, reader)
  return transducer
}

function readEncoding(reader: BinaryReader): string {
  const encoding = Buffer.from(reader.bytes(reader.i32())).toString('latin1')
  if (reader.i32() !== 32 || reader.i32() !== targetBits)
    reader.fail('its arcs are not of the size that MaryTTS writes')
  return encoding
}

function readLabels(reader: BinaryReader, encoding: string): Label[] {
  const count = reader.count('labels', 4)
  if (count > maxLabels) reader.fail(`it has more than ${maxLabels} labels`)
  const offsets = Array.from({ length: count }, () => [reader.u16(), reader.u16()])
  const pool = reader.bytes(reader.remaining)
  const decoder = decoderFor(encoding) ?? reader.fail(`its encoding, "${encoding}", is unknown`)
  const stringAt = (offset: number): string => {
    const end = pool.subarray(0, offset + 2 ** 15).indexOf(0, offset)
    return end < 0 ? reader.fail('it is cut short') : decoder.decode(pool.subarray(offset, end))
  }
  return offsets.map(([input, output]) => [stringAt(input), stringAt(output)])
}

function decoderFor(encoding: string): TextDecoder | undefined {
  try {
    return new TextDecoder(encoding)
  } catch {
    return undefined
  }
}

/** Counts the paths without walking each, so that no later walk can hang or fill the memory. */
function refuseEndless(transducer: Transducer, reader: BinaryReader): void {
  const { arcs, labels } = transducer
  const [paths, characters, depths] = [0, 1, 2].map(() => new Float64Array(arcs.length))
  let steps = 0
  const measure = (state: number, depth: number): void => {
    if (depth + depths[state] > maxPathArcs)
      reader.fail('it has a path without end, so it is no list of words')
    if (depths[state] > 0) return
    let longest = 0
    transducer.forArcs(state, (label, target) => {
      if (++steps > 4 * maxArcs) reader.fail('its arcs are damaged')
      if (label === ACCEPT) return void paths[state]++
      measure(target, depth + 1)
      paths[state] += paths[target]
      characters[state] +=
        characters[target] + paths[target] * (labels[label][0].length + labels[label][1].length || 1)
      longest = Math.max(longest, depths[target])
    })
    depths[state] = longest + 1
  }
  measure(0, 0)
  if (paths[0] > maxEntries || characters[0] > maxCharacters)
    reader.fail('it stands for more words than can be read')
}
