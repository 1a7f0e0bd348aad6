import { visitXml } from './xml'
import type { Zip } from '../zip/read'

/** Word Online numbers its main part. */
export const docxEntries = ['word/document.xml', 'word/document2.xml']

/** Text that is in the file but not on the page: ruby guides, moved text, and second copies of text boxes. */
const unseen = new Set(['rt', 'moveFrom', 'del', 'Fallback', 'oMath', 'tabs'])
/** Headings are no sentences. Word names its styles in the writer's language, less the letters outside ASCII. */
const headingStyle =
  /^((Sub)?title|Titel|Titre|Ttulo|Titolo|(Heading|TOC|berschrift|Titre|Ttulo|Titolo|Kop|Balk)\d)$/i
const characters: Record<string, string> = { tab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' }

/** A Word document's body: a line for each paragraph, and for each row of a table with tabs between its cells. */
export function docxText(zip: Zip): string {
  const parts: string[] = []
  let unseenDepth = 0
  let cellDepth = 0
  let inText = false
  let isHeading = false
  const entry = docxEntries.find((path) => zip.has(path)) ?? docxEntries[0]
  visitXml(zip.read(entry), zip.name, {
    open(tag, { val: value = '' }) {
      if (tag === 'p') isHeading = false
      if (tag === 'pStyle') isHeading = headingStyle.test(value)
      if (unseen.has(tag)) unseenDepth++
      if (tag === 'tc') cellDepth++
      inText = tag === 't'
      if (unseenDepth > 0 || !Object.hasOwn(characters, tag)) return
      parts.push(cellDepth > 0 && tag !== 'noBreakHyphen' ? ' ' : characters[tag])
    },
    text(text) {
      if (inText && unseenDepth === 0 && !isHeading) parts.push(text.replace(/[\r\n]+/g, ' '))
    },
    close(tag) {
      inText = false
      if (unseen.has(tag)) unseenDepth--
      if (tag === 'p' && unseenDepth === 0) parts.push(cellDepth > 0 ? ' ' : '\n')
      if (tag === 'tc') parts.push(--cellDepth > 0 ? ' ' : '\t')
      if (tag === 'tr' && cellDepth === 0) parts.splice(-1, 1, '\n')
    }
  })
  return parts.join('')
}
