import iconv from 'iconv-lite'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import { markupEncoding, xmlParser } from '../formats/xml'
import { limits } from '../limits'
import { type Chunk, unpackedChunks, unpackedHead } from '../streams/unpack'

/** What a dump says of its wiki before the first page. */
export interface Site {
  /** The XML up to the first page. */
  header: string
  language?: string
  /** The address that a page's title is added to. */
  pageUrl?: string
  /** Namespace numbers by their names in lower case. */
  namespaces: Map<string, number>
}

export interface RawPage {
  /** From `<page>` to `</page>`. */
  xml: string
  /** Reading from this mark gives the page again, after a few that precede it. */
  mark: number
  fileBytes: number
}

export interface Page {
  title: string
  /** The wikitext of its last revision. */
  text: string
  isArticle: boolean
}

const pageStart = '<page>'
const pageEnd = '</page>'
const dumpEnd = '</mediawiki>'
/** A small dump may be as repetitive as it likes. */
const freeExpansionBytes = 64 << 20

/** Whether these first bytes of a file, unpacked, are those of a MediaWiki export. */
export function isDump(head: Buffer): boolean {
  const start = iconv.decode(head.subarray(0, 4096), markupEncoding(head))
  return /^<mediawiki[\s>]/.test(
    start.replace(/<\?xml[^>]*>|<!--.*?-->|<!DOCTYPE[^[>]*(\[[^\]]*\])?\s*>/gs, '').trimStart()
  )
}

async function* textChunks(
  path: string,
  fromMark: number
): AsyncGenerator<Omit<Chunk, 'bytes'> & { text: string }> {
  const encoding = markupEncoding(await unpackedHead(path))
  const decoder = iconv.getDecoder(encoding)
  // Only UTF-8 finds its footing again from any byte.
  const startMark = encoding === 'utf-8' ? fromMark : 0
  let unpackedBytes = 0
  for await (const { bytes, mark, fileBytes } of unpackedChunks(path, startMark)) {
    unpackedBytes += bytes.length
    if (unpackedBytes > freeExpansionBytes + fileBytes * limits.dumpExpansion) {
      throw new UserError(
        'file-too-large',
        `"${path}" unpacks to more than ${formatCount(limits.dumpExpansion)} times its size, as no dump of current pages does. Use a "pages-articles" dump.`
      )
    }
    const text = decoder.write(bytes)
    if (mark >= fromMark || startMark > 0) yield { text, mark, fileBytes }
  }
}

function pageTooLarge(path: string): UserError {
  return new UserError(
    'page-too-large',
    `"${path}" has a page of more than ${formatCount(limits.pageCharacters)} characters. Use a dump without page histories.`
  )
}

export async function readSite(path: string): Promise<Site> {
  let header = ''
  for await (const { text } of textChunks(path, 0)) {
    header += text
    if (header.includes(pageStart)) break
    if (header.length > limits.pageCharacters) throw pageTooLarge(path)
  }
  header = header.split(pageStart, 1)[0].split(dumpEnd, 1)[0].trimStart()
  const site: Site = { header, namespaces: new Map() }
  let content = ''
  let key = 0
  xmlParser(path, {
    open(tag, attributes) {
      content = ''
      if (tag === 'mediawiki') site.language = attributes.lang
      if (tag === 'namespace') key = Number(attributes.key)
    },
    text: (text) => void (content += text),
    close(tag) {
      if (tag === 'namespace' && content !== '') site.namespaces.set(content.toLowerCase(), key)
      if (tag === 'base') site.pageUrl = /^https?:\/\/[^/\s]+\/([^/\s]+\/|\S*?title=)?/.exec(content)?.[0]
    }
  }).write(header)
  return site
}

/**
 * The pages of a dump, plain or packed, streamed. A dump escapes every "<" of its text, so pages can be cut out
 * without parsing what lies before them.
 */
export async function* rawPages(path: string, fromMark = 0): AsyncGenerator<RawPage> {
  let held = ''
  let heldMark = fromMark
  for await (const { text, mark, fileBytes } of textChunks(path, fromMark)) {
    const searchFrom = Math.max(0, held.length - pageEnd.length)
    held += text
    for (let end = held.indexOf(pageEnd, searchFrom); end >= 0; end = held.indexOf(pageEnd)) {
      const start = held.indexOf(pageStart)
      if (end - start > limits.pageCharacters) throw pageTooLarge(path)
      if (start >= 0 && start < end)
        yield { xml: held.slice(start, end + pageEnd.length), mark: heldMark, fileBytes }
      held = held.slice(end + pageEnd.length)
      heldMark = mark
    }
    if (held.length > limits.pageCharacters) throw pageTooLarge(path)
  }
  if (!held.includes(dumpEnd) || held.includes(pageStart)) {
    throw new UserError(
      'file-damaged',
      `"${path}" was cut short: its XML does not end. Download or copy it again.`
    )
  }
}

export function parsePage(xml: string, site: Site, name: string): Page {
  const fields = new Map<string, string>()
  let content = ''
  xmlParser(name, {
    open: () => void (content = ''),
    text: (text) => void (content += text),
    close: (tag) => void fields.set(tag, content)
  })
    .write(xml)
    .close()
  const title = (fields.get('title') ?? '').trim()
  const text = fields.get('text') ?? ''
  // Dumps before schema 0.6 give the namespace only as the start of the title.
  const prefix = /^([^:]+):/.exec(title)?.[1].toLowerCase() ?? ''
  const namespace = Number(fields.get('ns') ?? site.namespaces.get(prefix) ?? 0)
  const isRedirect = fields.has('redirect') || /^\s*#[^\s[]{2,30}\s*:?\s*\[\[/.test(text.slice(0, 100))
  const isWikitext = (fields.get('model') ?? 'wikitext').trim() === 'wikitext'
  return { title, text, isArticle: namespace === 0 && !isRedirect && isWikitext }
}

export function pageUrl(site: Site, title: string): string | null {
  return site.pageUrl
    ? site.pageUrl + encodeURIComponent(title.replaceAll(' ', '_')).replaceAll('%2F', '/')
    : null
}
