import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import type { FileOptions, FilePreview, SourceFormat, TablePreview } from '../../common/contracts/corpus'
import { toFailure } from '../runtime/errors'
import { fileSize } from '../text/bytes'
import type { Warn } from '../text/decode'
import { parseDocument, parseText } from '../text/document'
import { baseLanguage } from '../text/language-tag'
import type { TextDocument } from '../text/passage'
import { documentSentences } from '../text/sentences/document-sentences'
import { fileChunks, unpackedBytes, unpackedHead } from '../text/streams/unpack'
import { articleSentences } from '../text/wiki/article'
import { isDump, pageUrl, parsePage, rawPages, readSite } from '../text/wiki/dump'

/** Some sentences of a source: those of one wiki page, or a stretch of a file. */
export interface Chunk {
  sentences: string[]
  page?: { title: string; url: string | null }
  /** Reading from here gives this chunk and all later ones. */
  mark: number
  /** How much of the source is read, from 0 to 1. */
  share: number
}

/** A file or pasted text, ready to be read. */
export interface SourceReader {
  name: string
  format: SourceFormat
  options: FileOptions
  /** The same for the same content read in the same way, whatever its name. */
  fingerprint: string
  table?: TablePreview
  chunks(fromMark: number): AsyncIterable<Chunk> | Iterable<Chunk>
}

const chunkSentences = 200
const previewSentences = 5
const previewPages = 300
const previewCharacters = 300
/** A dump is too large to hash, so it is known by its size and by this much of its end. */
const fingerprintTailBytes = 65536

function fingerprintOf(content: (Uint8Array | string)[], options: FileOptions): string {
  const hash = createHash('sha256').update(JSON.stringify(options, Object.keys(options).sort()))
  for (const part of content) hash.update(part)
  return hash.digest('base64url')
}

/** A file that is read whole starts again from its top: skipping sentences that are already stored is quick. */
function* documentChunks(document: TextDocument, language: string): Generator<Chunk> {
  let sentences: string[] = []
  let done = 0
  for (const ofPassage of documentSentences(document, language)) {
    for (const sentence of ofPassage) sentences.push(sentence)
    done++
    if (sentences.length < chunkSentences) continue
    yield { sentences, mark: 0, share: done / document.size }
    sentences = []
  }
  yield { sentences, mark: 0, share: 1 }
}

function documentReader(
  name: string,
  content: Uint8Array | string,
  document: TextDocument,
  options: FileOptions,
  language: string
): SourceReader {
  const { format, table } = document
  const fingerprint = fingerprintOf([content], options)
  return { name, format, table, options, fingerprint, chunks: () => documentChunks(document, language) }
}

async function dumpReader(
  path: string,
  options: FileOptions,
  language: string,
  warn: Warn
): Promise<SourceReader> {
  const site = await readSite(path)
  if (site.language && baseLanguage(site.language) !== baseLanguage(language)) {
    warn(`"${path}" is from a wiki in "${site.language}", but the project's language is "${language}".`)
  }
  const size = fileSize(path)
  const [[head], [tail]] = [fileChunks(path), fileChunks(path, Math.max(0, size - fingerprintTailBytes))]
  async function* chunks(fromMark: number): AsyncGenerator<Chunk> {
    for await (const { xml, mark, fileBytes } of rawPages(path, fromMark)) {
      const page = parsePage(xml, site, path)
      const sentences = articleSentences(page, site, language, options)
      yield {
        sentences,
        page: { title: page.title, url: pageUrl(site, page.title) },
        mark,
        share: fileBytes / size
      }
    }
  }
  const fingerprint = fingerprintOf([String(size), head, tail], options)
  return { name: basename(path), format: 'dump', options, fingerprint, chunks }
}

export async function openFile(
  path: string,
  { minPage, minText, maxText, ...textOptions }: FileOptions,
  language: string,
  warn: Warn
): Promise<SourceReader> {
  if (isDump(await unpackedHead(path))) return dumpReader(path, { minPage, minText, maxText }, language, warn)
  const bytes = await unpackedBytes(path)
  const document = parseDocument(bytes, path, { ...textOptions, language, warn })
  return documentReader(basename(path), bytes, document, textOptions, language)
}

export function openText(name: string, text: string, language: string, warn: Warn): SourceReader {
  return documentReader(name, text, parseText(text, name, { language, warn }), {}, language)
}

/** How a file would be read, without adding it. */
export async function previewFile(
  path: string,
  options: FileOptions,
  language: string
): Promise<FilePreview> {
  const preview: FilePreview = { name: basename(path), sentences: [], warnings: [] }
  try {
    const reader = await openFile(path, options, language, (message, topic) => {
      preview.warnings.push(message)
      preview.isLegacy ||= topic === 'encoding'
    })
    preview.format = reader.format
    preview.table = reader.table
    let chunks = 0
    for await (const { sentences } of reader.chunks(0)) {
      const wanted = previewSentences - preview.sentences.length
      preview.sentences.push(
        ...sentences.slice(0, wanted).map((sentence) => sentence.slice(0, previewCharacters))
      )
      chunks++
      if (sentences.length >= wanted || chunks === previewPages) break
    }
  } catch (error) {
    preview.failure = toFailure(error, path)
  }
  return preview
}
