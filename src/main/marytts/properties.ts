import { formatLines } from '../text/format-lines'

const escapes: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' }

/** Parses Java properties text: `key = value`, comments, continued lines and `\uXXXX` escapes. */
export function parseProperties(text: string): Map<string, string> {
  const properties = new Map<string, string>()
  for (const line of logicalLines(text)) {
    let keyEnd = 0
    while (keyEnd < line.length && !'=: \t\f'.includes(line[keyEnd])) keyEnd += line[keyEnd] === '\\' ? 2 : 1
    const value = line.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '')
    properties.set(unescape(line.slice(0, keyEnd)), unescape(value))
  }
  return properties
}

function* logicalLines(text: string): Generator<string> {
  let pending = ''
  for (const raw of text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/)) {
    const line = raw.replace(/^[ \t\f]+/, '')
    if (pending === '' && /^([#!]|$)/.test(line)) continue
    let backslashes = 0
    while (line[line.length - 1 - backslashes] === '\\') backslashes++
    if (backslashes % 2 === 1) {
      pending += line.slice(0, -1)
    } else {
      yield pending + line
      pending = ''
    }
  }
  if (pending !== '') yield pending
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([0-9a-fA-F]{4})|(.))/gs, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (escapes[letter] ?? letter)
  )
}

/** Java properties text, in ASCII alone. */
export function formatProperties(properties: ReadonlyMap<string, string>): string {
  return formatLines(
    properties,
    ([key, value]) => `${escape(key).replaceAll(' ', '\\ ')}=${escape(value).replace(/^ /, '\\ ')}`
  )
}

function escape(text: string): string {
  return text
    .replace(/[\\=:#!]/g, '\\$&')
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`)
}
