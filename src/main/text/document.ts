import type { TextFormat } from '../../common/contracts/corpus'
import { gunzip, readBytes } from './bytes'
import { toUtf8 } from './decode'
import { docxEntries, docxText } from './formats/docx'
import { containerEntry, epubText } from './formats/epub'
import { htmlText, isHtml } from './formats/html'
import { festvoxList, idList, startsWithIds } from './formats/lists'
import { findWrapWidth, unwrap } from './formats/wrapped'
import { isZip, Zip } from './zip/read'
import { FileLines, type Lines, linesOfText } from './lines'
import type { Passage, ReadOptions, TextDocument } from './passage'
import { delimitedRows } from './tables/delimited'
import { findDialect } from './tables/dialect'
import { tableDocument } from './tables/table'
import { workbookEntry, xlsxDocument } from './tables/xlsx'
import { tidy } from './tidy'

/** A file's passages. Its format is told from its content; its name only settles whether commas part columns. */
export function readDocument(path: string, options: ReadOptions = {}): TextDocument {
  return parseDocument(readBytes(path), path, options)
}

export function parseDocument(packed: Uint8Array, name: string, options: ReadOptions = {}): TextDocument {
  const bytes = gunzip(packed, name)
  if (isZip(bytes)) {
    const zip = new Zip(bytes, name)
    if (zip.has(workbookEntry)) return xlsxDocument(zip, options)
    if (zip.has(containerEntry))
      return { ...plainDocument('epub', linesOfText(epubText(zip), name)), isProse: true }
    if (docxEntries.some((entry) => zip.has(entry))) return wordDocument(docxText(zip), name, options)
  }
  const utf8 = toUtf8(bytes, name, options)
  if (!isHtml(utf8.toString('utf8', 0, 1000))) return parseLines(new FileLines(utf8, name), name, options)
  return { ...plainDocument('html', linesOfText(htmlText(utf8.toString(), name), name)), isProse: true }
}

/** The passages of pasted text. */
export function parseText(text: string, name: string, options: ReadOptions = {}): TextDocument {
  return parseLines(linesOfText(text, name), name, options)
}

function parseLines(lines: Lines, name: string, options: ReadOptions): TextDocument {
  const size = lines.length
  if (options.layout === undefined) {
    const festvox = festvoxList(lines, name)
    if (festvox) return { format: 'list', passages: festvox, size: festvox.length }
    const isNamedTable = /\.[ctp]sv(\.(gz|bz2))*$/i.test(name) || options.column !== undefined
    const dialect = findDialect(lines, isNamedTable)
    if (dialect) {
      const rows = (): Iterable<string[]> => delimitedRows(lines, dialect, name)
      return tableDocument({ ...dialect, rows, size }, 'table', name, options)
    }
    if (startsWithIds(lines))
      return { format: 'list', passages: { [Symbol.iterator]: () => idList(lines) }, size }
  }
  const width = options.layout === 'lines' ? undefined : findWrapWidth(lines, options.layout === 'wrapped')
  if (width === undefined) return plainDocument('text', lines)
  return { ...plainDocument('text', { [Symbol.iterator]: () => unwrap(lines, width) }), isProse: true }
}

/** A Word file may be a prompt list or one table. Otherwise its paragraphs and cells are passages. */
function wordDocument(text: string, name: string, options: ReadOptions): TextDocument {
  const document = parseText(text, name, options)
  if (document.format !== 'text' || document.isProse) return { ...document, format: 'docx' }
  return plainDocument('docx', linesOfText(text.replaceAll(' \t', '\n'), name))
}

function plainDocument(format: TextFormat, lines: Iterable<string>): TextDocument {
  function* passages(): Generator<Passage> {
    for (const line of lines) {
      const text = tidy(line)
      if (text !== '') yield { text }
    }
  }
  let size = 0
  for (const line of lines) if (line !== '') size++
  return { format, passages: { [Symbol.iterator]: passages }, size }
}
