import { strToU8, zipSync } from 'fflate'

export const escapeXml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')

export function zipOf(entries: Record<string, string | Uint8Array>): Uint8Array {
  const files = Object.entries(entries).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content
  ])
  return zipSync(Object.fromEntries(files), { mtime: '2020-01-01' })
}

/** A workbook as Excel writes it: text in shared strings, and no cell where a value is empty. */
export function xlsxOf(sheets: Record<string, (string | number)[][]>): Uint8Array {
  const strings: string[] = []
  const cell = (value: string | number, column: number, row: number) => {
    const reference = `${String.fromCharCode(65 + column)}${row + 1}`
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`
    return value === '' ? '' : `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`
  }
  const parts = Object.values(sheets).map((rows, index) => {
    const xml = rows.map(
      (cells, row) => `<row>${cells.map((value, column) => cell(value, column, row)).join('')}</row>`
    )
    return [
      `xl/worksheets/sheet${index}.xml`,
      `<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`
    ]
  })
  const names = Object.keys(sheets)
  const relations = names.map(
    (_, index) => `<Relationship Id="r${index}" Target="worksheets/sheet${index}.xml"/>`
  )
  return zipOf({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}<Relationship Id="s" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escapeXml(text)}</t><rPh><t>guide</t></rPh></si>`).join('')}</sst>`
  })
}

export const wordParagraph = (text: string) => `<w:p><w:r><w:t>${escapeXml(text)}</w:t></w:r></w:p>`

export function docxOf(body: string): Uint8Array {
  return zipOf({ 'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>` })
}

/** A book whose chapters are stored in the reverse of their reading order. */
export function epubOf(chapters: string[], more: Record<string, string> = {}): Uint8Array {
  const items = chapters.map(
    (_, index) =>
      `<item id="c${index}" href="text/part%20${index}.xhtml" media-type="application/xhtml+xml"/>`
  )
  const files = chapters.map((body, index) => [
    `OPS/text/part ${index}.xhtml`,
    `<html><head><title>Book</title></head><body>${body}</body></html>`
  ])
  return zipOf({
    mimetype: 'application/epub+zip',
    'META-INF/container.xml':
      '<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>',
    'OPS/book.opf': `<package><manifest>${items.join('')}</manifest><spine>${chapters.map((_, index) => `<itemref idref="c${index}"/>`).join('')}</spine></package>`,
    ...Object.fromEntries(files.reverse()),
    ...more
  })
}

export function dumpOf(
  pages: { title: string; text: string; namespace?: number }[],
  language = 'en'
): string {
  const body = pages.map(
    ({ title, text, namespace = 0 }) =>
      `  <page>\n<title>${escapeXml(title)}</title><ns>${namespace}</ns><revision><text>${escapeXml(text)}</text></revision></page>\n`
  )
  return `<mediawiki xml:lang="${language}">
  <siteinfo><base>https://wiki.example/wiki/Main_Page</base>
    <namespaces><namespace key="0"/><namespace key="6">Datei</namespace><namespace key="14">Kategorie</namespace></namespaces>
  </siteinfo>\n${body.join('')}</mediawiki>\n`
}

const nouns = 'otter heron baker sailor garden window letter candle meadow bridge farmer kettle'.split(' ')

/** As many different plain sentences as are asked for, up to 248,832. */
export function manySentences(count: number, first = 0): string[] {
  return Array.from({ length: count }, (_, index) => {
    const [a, b, c, d, e] = [1, 12, 144, 1728, 20736].map(
      (step) => nouns[Math.floor((first + index) / step) % 12]
    )
    return `The ${a} and the ${b} saw a ${c} near the ${d} by the ${e}.`
  })
}
