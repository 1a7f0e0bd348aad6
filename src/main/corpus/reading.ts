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
export interface Portion {
  sentences: string[]
  page?: { title: string; url: string | null }
  /** Reading from here gives this portion and all later ones. */
  mark: number
  /** How much of the source is read, from 0 to 1. */
  share: number
}

/** A file or pasted text, ready to be read. */
export interface Reading {
  name: string
  format: SourceFormat
  options: FileOptions
  /** The same for the same content read in the same way, whatever its name. */
  fingerprint: string
  table?: TablePreview
  portions(fromMark: number): AsyncIterable<Portion> | Iterable<Portion>
}

const portionSentences = 200
const previewSentences = 5
const previewPages = 300

function fingerprintOf(content: (Uint8Array | string)[], options: FileOptions): string {
  const hash = createHash('sha256').update(JSON.stringify(options, Object.keys(options).sort()))
  for (const part of content) hash.update(part)
  return hash.digest('base64url')
}

/** A file that is read whole starts again from its top: skipping sentences that are already stored is quick. */
function* documentPortions(document: TextDocument, language: string): Generator<Portion> {
  let sentences: string[] = []
  let done = 0
  for (const ofPassage of documentSentences(document, language)) {
    for (const sentence of ofPassage) sentences.push(sentence)
    done++
    if (sentences.length < portionSentences) continue
    yield { sentences, mark: 0, share: done / document.size }
    sentences = []
  }
  yield { sentences, mark: 0, share: 1 }
}

function documentReading(
  name: string,
  content: Uint8Array | string,
  document: TextDocument,
  options: FileOptions,
  language: string
): Reading {
  const { format, table } = document
  const fingerprint = fingerprintOf([content], options)
  return { name, format, table, options, fingerprint, portions: () => documentPortions(document, language) }
}

async function dumpReading(
  path: string,
  options: FileOptions,
  language: string,
  warn: Warn
): Promise<Reading> {
  const site = await readSite(path)
  if (site.language && baseLanguage(site.language) !== baseLanguage(language)) {
    warn(`"${path}" is from a wiki in "${site.language}", but the project's language is "${language}".`)
  }
  const size = fileSize(path)
  const [[head], [tail]] = [fileChunks(path), fileChunks(path, Math.max(0, size - 65536))]
  async function* portions(fromMark: number): AsyncGenerator<Portion> {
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
  return { name: basename(path), format: 'dump', options, fingerprint, portions }
}

export async function openFile(
  path: string,
  { minPage, minText, maxText, ...textOptions }: FileOptions,
  language: string,
  warn: Warn
): Promise<Reading> {
  if (isDump(await unpackedHead(path)))
    return dumpReading(path, { minPage, minText, maxText }, language, warn)
  const bytes = await unpackedBytes(path)
  const document = parseDocument(bytes, path, { ...textOptions, language, warn })
  return documentReading(basename(path), bytes, document, textOptions, language)
}

export function openText(name: string, text: string, language: string, warn: Warn): Reading {
  return documentReading(name, text, parseText(text, name, { language, warn }), {}, language)
}

/** How a file would be read, without adding it. */
export async function previewFile(
  path: string,
  options: FileOptions,
  language: string
): Promise<FilePreview> {
  const preview: FilePreview = { name: basename(path), sentences: [], warnings: [] }
  const named = (message: string): string => message.replaceAll(path, () => preview.name)
  try {
    const reading = await openFile(path, options, language, (message, topic) => {
      preview.warnings.push(named(message))
      preview.isLegacy ||= topic === 'encoding'
    })
    preview.format = reading.format
    preview.table = reading.table
    let portions = 0
    for await (const { sentences } of reading.portions(0)) {
      const wanted = previewSentences - preview.sentences.length
      preview.sentences.push(...sentences.slice(0, wanted).map((sentence) => sentence.slice(0, 300)))
      if (sentences.length >= wanted || ++portions === previewPages) break
    }
  } catch (error) {
    const { code, message } = toFailure(error, path)
    preview.failure = { code, message: named(message) }
  }
  return preview
}
