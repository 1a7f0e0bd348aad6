import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import { gunzip, readBytes } from './bytes'
import { refuseKnownBinary, refuseNoise } from './encoding/binary'
import { findCodePage, isPlausible, usualCodePage } from './encoding/code-pages'
import { evidentEncoding, strayBytes } from './encoding/unicode'
import { baseLanguage } from './language-tag'
import { FileLines } from './lines'

export { emptyFile } from './lines'

export type Warn = (message: string, topic?: 'encoding') => void

export interface DecodeOptions {
  /** Used for a file that has no byte-order mark and is not UTF-8. */
  encoding?: string
  /** The tag of the language that the text should be in, which tells code pages apart. */
  language?: string
  /** Hears of what had to be assumed. */
  warn?: Warn
}

/** A file's text, however it was saved: see `decodeText`. */
export function readText(path: string, options: DecodeOptions = {}): string {
  return decodeText(readBytes(path), path, options)
}

/**
 * Text from bytes, gzipped or not, in any encoding: composed (NFC), with "\n" line ends and no control
 * characters but tabs. Empty, binary and oversized input is refused, under `name`.
 */
export function decodeText(packed: Uint8Array, name = 'The text', options: DecodeOptions = {}): string {
  return [...new FileLines(toUtf8(gunzip(packed, name), name, options), name)].join('\n')
}

/** Text in any encoding as UTF-8. Bytes that are that already are not copied. */
export function toUtf8(bytes: Buffer, name: string, options: DecodeOptions): Buffer {
  refuseKnownBinary(bytes, name)
  const { encoding: asked } = options
  if (asked !== undefined && !iconv.encodingExists(asked)) {
    throw new UserError(
      'unknown-encoding',
      `"${asked}" is not a known encoding. Use a name such as windows-1252, shift_jis or utf-16le.`
    )
  }
  const unicode = evidentEncoding(bytes) ?? (asked && /^utf-?(16|32)/i.test(asked) ? asked : 'utf-8')
  if (unicode !== 'utf-8') {
    const text = iconv.decode(bytes, unicode)
    refuseNoise(text, name)
    return Buffer.from(text)
  }
  refuseNoise(bytes.toString('latin1', 0, 1 << 16), name)
  if (isUtf8(bytes)) return bytes
  return Buffer.from(
    asked && !strayBytes(bytes) ? iconv.decode(bytes, asked) : decodeLegacy(bytes, name, options)
  )
}

function decodeLegacy(bytes: Buffer, name: string, options: DecodeOptions): string {
  const language = baseLanguage(options.language ?? 'en')
  const strays = strayBytes(bytes)
  if (strays) {
    const page = options.encoding ?? usualCodePage(language)
    const text = decodeMixed(bytes, strays, page)
    if (options.encoding || isPlausible(text)) {
      const line = lineAt(bytes, strays[0])
      options.warn?.(
        `"${name}" is UTF-8 but for some bytes, first in line ${line}. They were read as ${page}.`,
        'encoding'
      )
      return text
    }
  }
  const page = findCodePage(bytes, language)
  if (page === undefined) {
    const line = lineAt(bytes, strays?.[0] ?? bytes.findIndex((byte) => byte >= 0x80))
    throw new UserError(
      'unclear-encoding',
      `"${name}" is not UTF-8, and line ${line} does not show which encoding it is in. Save it as UTF-8, or name its encoding.`
    )
  }
  options.warn?.(
    `"${name}" is not UTF-8, and was read as ${page}. If letters look wrong, name its encoding.`,
    'encoding'
  )
  return iconv.decode(bytes, page)
}

function decodeMixed(bytes: Buffer, strays: number[], page: string): string {
  let text = ''
  let start = 0
  for (const at of strays) {
    text += bytes.toString('utf8', start, at) + iconv.decode(bytes.subarray(at, at + 1), page)
    start = at + 1
  }
  return text + bytes.toString('utf8', start)
}

function lineAt(bytes: Buffer, offset: number): string {
  let line = 1
  for (let at = 0; at < offset; at++) {
    if (bytes[at] === 0x0a || (bytes[at] === 0x0d && bytes[at + 1] !== 0x0a)) line++
  }
  return formatCount(line)
}
