import { isUtf8 } from 'node:buffer'
import { startsWith } from '../bytes'

const byteOrderMarks: [string, string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be']
]

const sampleBytes = 1 << 16

/** The space, the line feed, and the stops and commas of scripts that use no spaces. */
const commonUnits = new Set([0x20, 0x0a, 0x3001, 0x3002, 0xff0c])

/** The Unicode encoding that the bytes declare with a mark, or UTF-16 where they plainly are that. */
export function evidentEncoding(bytes: Buffer): string | undefined {
  const marked = byteOrderMarks.find(([mark]) => startsWith(bytes, mark))
  return marked ? marked[1] : unmarkedUtf16(bytes.subarray(0, sampleBytes))
}

function unmarkedUtf16(sample: Buffer): string | undefined {
  const units = sample.length >> 1
  const little = { latin: 0, common: 0 }
  const big = { latin: 0, common: 0 }
  let controls = 0
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const first = sample[at]
    const second = sample[at + 1]
    if (first !== 0 && second === 0) little.latin++
    if (first === 0 && second !== 0) big.latin++
    if (commonUnits.has(first | (second << 8))) little.common++
    if (commonUnits.has(second | (first << 8))) big.common++
    if (isControl(first) || isControl(second)) controls++
  }
  if (little.latin > units / 2) return 'utf-16le'
  if (big.latin > units / 2) return 'utf-16be'
  // A stray NUL before a line end looks like one UTF-16 unit, in a file that is otherwise sound.
  if (controls < units / 4 && isUtf8(withoutLastCharacter(sample))) return undefined
  if (!sample.includes(0) && controls === 0) return undefined
  if (Math.max(little.common, big.common) < units / 100 || little.common === big.common) return undefined
  return little.common > big.common ? 'utf-16le' : 'utf-16be'
}

function isControl(byte: number): boolean {
  return byte > 0 && byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d
}

/** A sample may end in the middle of a UTF-8 sequence. */
function withoutLastCharacter(sample: Buffer): Buffer {
  let end = sample.length - 1
  while (end > 0 && (sample[end] & 0xc0) === 0x80) end--
  return sample.subarray(0, end)
}

/** The length of the well-formed UTF-8 sequence at `at`, or 0. */
function sequenceLength(bytes: Buffer, at: number): number {
  const lead = bytes[at]
  if (lead < 0x80) return 1
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2
  return at + length <= bytes.length && isUtf8(bytes.subarray(at, at + length)) ? length : 0
}

/**
 * Where the bytes that are not UTF-8 lie, in a file that mostly is: one edited on two systems, or joined from
 * two. Nothing if such bytes are the rule, since then the whole file is in a code page.
 */
export function strayBytes(bytes: Buffer): number[] | undefined {
  const tolerance = 200
  const strays: number[] = []
  let sequences = 0
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at)
    if (length > 1) sequences++
    if (length === 0 && strays.push(at) > sequences + tolerance) return undefined
    at += length || 1
  }
  return sequences >= strays.length ? strays : undefined
}
