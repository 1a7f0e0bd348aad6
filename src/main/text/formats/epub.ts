import iconv from 'iconv-lite'
import { htmlText } from './html'
import { elementsOf, markupEncoding } from './xml'
import { entryPath, type Zip } from '../zip/read'

export const containerEntry = 'META-INF/container.xml'
const encryptionEntry = 'META-INF/encryption.xml'

function unescapePath(href = ''): string {
  try {
    return decodeURIComponent(href)
  } catch {
    return href
  }
}

/** The chapters in reading order, without the table of contents. */
function chapterPaths(zip: Zip): string[] {
  const packagePath = elementsOf(zip.read(containerEntry), zip.name, 'rootfile')[0]?.['full-path'] ?? ''
  const description = zip.read(packagePath)
  const items = new Map(elementsOf(description, zip.name, 'item').map((item) => [item.id, item]))
  const paths = elementsOf(description, zip.name, 'itemref')
    .map(({ idref }) => items.get(idref) ?? {})
    .filter((item) => item['media-type']?.includes('html') && !item.properties?.split(' ').includes('nav'))
    .map((item) => entryPath(packagePath, unescapePath(item.href)))
  return [...new Set(paths)]
}

/** A book's running text, a paragraph a line. */
export function epubText(zip: Zip): string {
  const chapters = chapterPaths(zip)
  // Books without DRM also have this file, for their fonts.
  const locked = zip.has(encryptionEntry)
    ? elementsOf(zip.read(encryptionEntry), zip.name, 'CipherReference')
    : []
  const lockedPaths = new Set(locked.map(({ URI }) => unescapePath(URI)))
  if (chapters.some((path) => lockedPaths.has(path))) throw zip.locked()
  return chapters
    .map((path) => zip.read(path))
    .map((bytes) => htmlText(iconv.decode(bytes, markupEncoding(bytes)), zip.name))
    .join('\n')
}
