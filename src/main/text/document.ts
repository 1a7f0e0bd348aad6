import type { TextFormat } from '../../common/corpus'
import { gunzip, readBytes } from './bytes'
import { cleanText, decodeText, emptyFile } from './decode'
import { docxEntries, docxText } from './formats/docx'
import { containerEntry, epubText } from './formats/epub'
import { htmlText, isHtml } from './formats/html'
import { festvoxList, idList } from './formats/lists'
import { findWrapWidth, unwrap } from './formats/wrapped'
import { isZip, Zip } from './formats/zip'
import { documentOf, type Passage, type ReadOptions, type TextDocument } from './passage'
import { delimitedRows, findDialect } from './tables/delimited'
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
    if (zip.has(containerEntry)) return proseDocument('epub', linesOf(cleanText(epubText(zip), name)))
    if (docxEntries.some((entry) => zip.has(entry)))
      return wordDocument(cleanText(docxText(zip), name), name, options)
  }
  return parseText(decodeText(bytes, name, options), name, options)
}

/** The passages of text that `decodeText` or `cleanText` gave. */
export function parseText(text: string, name: string, options: ReadOptions = {}): TextDocument {
  if (isHtml(text)) return proseDocument('html', linesOf(cleanText(htmlText(text, name), name)))
  const lines = linesOf(text)
  if (lines.every((line) => line.trim() === '')) throw emptyFile(name)
  const festvox = festvoxList(lines, name)
  if (festvox) return documentOf('list', festvox)

  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1]
  if (declared) lines[0] = ''
  const isNamedTable = /\.[ctp]sv(\.(gz|bz2))*$/i.test(name) || options.column !== undefined
  const dialect = options.layout ? undefined : findDialect(lines, isNamedTable, declared)
  if (dialect) {
    const rows = (): Iterable<string[]> => delimitedRows(lines, dialect, name)
    return tableDocument({ ...dialect, rows, size: lines.length }, 'table', name, options)
  }
  const listed = options.layout ? undefined : idList(lines)
  if (listed) return documentOf('list', listed)
  const width = options.layout === 'lines' ? undefined : findWrapWidth(lines, options.layout === 'wrapped')
  if (width === undefined) return proseDocument('text', lines)
  return { ...proseDocument('text', [...unwrap(lines, width)]), isProse: true }
}

/** A Word file may be a prompt list or one table. Otherwise its paragraphs and cells are passages. */
function wordDocument(text: string, name: string, options: ReadOptions): TextDocument {
  const document = parseText(text, name, options)
  if (document.format !== 'text') return { ...document, format: 'docx' }
  return proseDocument('docx', linesOf(text.replace(/ \t/g, '\n')))
}

/** Text copied from a chat or a README comes with its code fence. */
function linesOf(text: string): string[] {
  const lines = text.split('\n')
  return text.includes('```') ? lines.map((line) => (/^```\w*\s*$/.test(line) ? '' : line)) : lines
}

function proseDocument(format: TextFormat, lines: string[]): TextDocument {
  function* passages(): Generator<Passage> {
    for (const line of lines) {
      const text = tidy(line)
      if (text !== '') yield { text }
    }
  }
  const size = lines.reduce((count, line) => (line === '' ? count : count + 1), 0)
  return { format, passages: { [Symbol.iterator]: passages }, size, isProse: format === 'epub' }
}
