import { UserError } from '../../common/failure'
import { limits, lineTooLong, tooManyLines } from './limits'
import { normaliseText } from './tidy'

/** What the readers need of a file's lines. An array has it too. */
export interface Lines extends Iterable<string> {
  readonly length: number
  at(index: number): string | undefined
  slice(start: number, end: number): string[]
}

interface Block {
  bytes: Buffer
  firstLine: number
  isLast: boolean
}

const blockBytes = 1 << 18
const lineFeed = 0x0a
const carriageReturn = 0x0d
const longestLineBytes = 4 * limits.lineCharacters
/** Text copied from a chat or a README comes with its code fence. */
const codeFence = /^```\w*[ \t]*$/gm

export function emptyFile(name: string): UserError {
  return new UserError('file-empty', `"${name}" is empty: it has no text. Choose a file that has some.`)
}

/** Just after the first line end from `from` on. Past the longest line it gives up, and the line is refused. */
function nextLineStart(bytes: Buffer, from: number): number {
  const end = Math.min(bytes.length, from + longestLineBytes + 4)
  for (let at = from; at < end; at++) {
    const isLoneReturn =
      bytes[at] === carriageReturn && bytes[at + 1] !== lineFeed && bytes[at + 1] !== carriageReturn
    if (bytes[at] === lineFeed || isLoneReturn) return at + 1
  }
  return end
}

function splitBlock({ bytes, isLast }: Block): string[] {
  const lines = normaliseText(bytes.toString()).replace(codeFence, '').split('\n')
  return isLast || lines.length === 1 || lines[lines.length - 1] !== '' ? lines : lines.slice(0, -1)
}

/**
 * The cleaned lines of UTF-8 text, decoded a block at a time. As strings, a million sentences would take several
 * times the memory of their bytes. Empty and oversized text is refused.
 */
export class FileLines implements Lines {
  readonly length: number = 0
  private readonly blocks: Block[] = []
  private open = { firstLine: 0, lines: [] as string[] }

  constructor(utf8: Buffer, name: string) {
    let hasText = false
    for (let start = 0, end; start < utf8.length; start = end) {
      end = nextLineStart(utf8, start + blockBytes)
      const block = { bytes: utf8.subarray(start, end), firstLine: this.length, isLast: end === utf8.length }
      const lines = splitBlock(block)
      const long = lines.findIndex((line) => line.length > limits.lineCharacters)
      if (long >= 0) throw lineTooLong(name, this.length + long + 1)
      hasText ||= lines.some((line) => line.trim() !== '')
      this.blocks.push(block)
      this.length += lines.length
      if (this.length > limits.lines) throw tooManyLines(name)
    }
    if (!hasText) throw emptyFile(name)
  }

  at(index: number): string | undefined {
    if (index < 0 || index >= this.length) return undefined
    if (index < this.open.firstLine || index >= this.open.firstLine + this.open.lines.length) {
      const block = this.blocks.filter(({ firstLine }) => firstLine <= index).pop()!
      this.open = { firstLine: block.firstLine, lines: splitBlock(block) }
    }
    return this.open.lines[index - this.open.firstLine]
  }

  slice(start: number, end: number): string[] {
    return Array.from({ length: Math.min(end, this.length) - start }, (_, offset) => this.at(start + offset)!)
  }

  *[Symbol.iterator](): Generator<string> {
    for (let index = 0; index < this.length; index++) yield this.at(index)!
  }
}

export function linesOfText(text: string, name: string): Lines {
  return new FileLines(Buffer.from(text), name)
}
