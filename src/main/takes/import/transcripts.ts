import { delimitedRows } from '../../text/tables/delimited'

/** One line of a list of transcripts. */
export interface Transcript {
  line: number
  /** An id, a file name or a relative path. */
  key: string
  text: string
  speaker?: string
}

export interface TranscriptList {
  rows: Transcript[]
  /** The numbers of the lines that have no file name or no text. */
  badLines: number[]
}

type Fields = Partial<Omit<Transcript, 'line'>>

const columnNames = {
  key: /^(id|name|path|file|(audio|wav|file)[ _]?(file|name|filename|path|filepath)?)$/i,
  text: /^(text|sentence|transcript|transcription|prompt)$/i,
  speaker: /^speaker([ _]?(name|id))?$/i
}

const festvoxLine = /^\(\s*(\S+)\s+"(.*)"\s*\)$/

/**
 * Reads the lists that datasets come with: LJSpeech's and Piper's `id|text`, tabs, commas, JSON lines, Festvox's
 * `( id "text" )`, and an id followed by a space. LJSpeech leaves quotes as they are and Piper escapes them,
 * so `quoted` has to say which it is.
 */
export function parseTranscripts(text: string, { quoted = true } = {}): TranscriptList {
  const lines = text
    .split('\n')
    .map((content, index) => ({ line: index + 1, content: content.trim() }))
    .filter(({ content }) => content !== '' && !content.startsWith('#'))
  const parsed = parseLines(
    lines.map(({ content }) => content),
    quoted
  )
  const list: TranscriptList = { rows: [], badLines: [] }
  parsed.forEach((fields, index) => {
    if (!fields) return
    const [key, text, speaker] = [
      fields.key?.trim(),
      fields.text?.trim(),
      fields.speaker?.trim() || undefined
    ]
    if (key && text) list.rows.push({ line: lines[index].line, key, text, speaker })
    else list.badLines.push(lines[index].line)
  })
  return list
}

/** The fields of each line, or undefined for a heading. */
function parseLines(lines: string[], quoted: boolean): (Fields | undefined)[] {
  const mostly = (pattern: RegExp): boolean =>
    lines.filter((line) => pattern.test(line)).length > lines.length / 2
  if (mostly(/^\{/)) return lines.map(fromJson)
  if (mostly(festvoxLine)) return lines.map(fromFestvox)
  if (mostly(/^[^|\t]+\t/)) return fromTable(tableOf(lines, '\t', quoted))
  if (mostly(/^[^|]+\|/)) return fromTable(tableOf(lines, '|', quoted), '|')
  const mark = [',', ';'].find((mark) => mostly(new RegExp(`^("[^"]+"|[^\\s,;]+|[^,;]+\\.\\w{3,4})${mark}`)))
  if (mark) return fromTable(tableOf(lines, mark, true), mark)
  return lines.map((line) => ({ key: line.split(/\s/, 1)[0], text: line.replace(/^\S+/, '') }))
}

/** One row for each line. Where a line's quotes may be speech, they are taken off only if it could not do without them. */
function tableOf(lines: string[], separator: string, quoted: boolean): string[][] {
  const dialect = { separator, width: Infinity, quoting: ',;'.includes(separator) }
  return lines.map((line) =>
    quoted ? [...delimitedRows([line], dialect, 'The list')][0] : line.split(separator)
  )
}

function fromTable(table: string[][], separator = '\t'): (Fields | undefined)[] {
  const columnOf = (pattern: RegExp): number => table[0].findIndex((name) => pattern.test(name.trim()))
  const [key, text, speaker] = [columnNames.key, columnNames.text, columnNames.speaker].map(columnOf)
  if (key >= 0 && text >= 0) {
    return table.map((row, index) =>
      index === 0 ? undefined : { key: row[key], text: row[text], speaker: row[speaker] }
    )
  }
  // Without a heading, further commas belong to the sentence.
  if (',;'.includes(separator)) return table.map(([key, ...rest]) => ({ key, text: rest.join(separator) }))
  if (separator === '|' && hasSpeakerColumn(table))
    return table.map(([key, speaker, text]) => ({ key, speaker, text }))
  return table.map(([key, text, normalised]) => ({ key, text: text?.trim() || normalised }))
}

/** Piper's second column is a name, where LJSpeech's is the sentence of the third column once more. */
function hasSpeakerColumn(table: string[][]): boolean {
  const rows = table.filter((row) => row.length === 3 && row[1] !== '' && row[2] !== '')
  if (rows.length <= table.length / 2 || rows.some(([, second, third]) => second === third)) return false
  const names = new Set(rows.map(([, second]) => second))
  const isOneWord = [...names].every(
    (name) => /^[\p{Script=Latin}\d_-]+$/u.test(name) && !/^\d{3,}$/.test(name)
  )
  return names.size <= rows.length / 2 || isOneWord
}

function fromFestvox(line: string): Fields {
  const [, key, text] = festvoxLine.exec(line) ?? []
  return { key, text: text?.replace(/\\(.)/g, '$1') }
}

function fromJson(line: string): Fields {
  try {
    const entries = Object.entries(JSON.parse(line)).filter(([, value]) => typeof value === 'string')
    const field = (pattern: RegExp): string | undefined =>
      entries.find(([name]) => pattern.test(name))?.[1] as string
    const key = field(/^(file_name|audio_filepath)$/) ?? field(columnNames.key)
    return { key, text: field(columnNames.text), speaker: field(columnNames.speaker) }
  } catch {
    return {}
  }
}
