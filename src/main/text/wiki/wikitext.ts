import { decodeHTMLStrict } from 'entities'
import { joinLines, normaliseText, tidy } from '../tidy'
import { wordSet } from '../word-set'
import { hole, replacePairs } from './nesting'
import { renderTemplate } from './templates'

/** Elements that the sentence around them does not miss. */
const asides = wordSet('ref references includeonly rt rp indicator')
/** Elements whose content is not prose. */
const opaque = wordSet(
  'math chem ce code nowiki pre source syntaxhighlight score hiero timeline gallery imagemap graph mapframe maplink ' +
    'inputbox categorytree templatedata poem table sup sub tt kbd samp var s del strike cite script style h1 h2 h3 h4 h5 h6 ul ol dl'
)
const styling = wordSet(
  'b i u em strong span font small big abbr ruby rb bdi ins mark dfn q noinclude onlyinclude wbr section'
)
const blocks = wordSet('p div center blockquote hr br')

const fileNamespaces = [6, -2]
const categoryNamespace = 14
const canonicalNamespaces = new Map([
  ['file', 6],
  ['image', 6],
  ['media', -2],
  ['category', categoryNamespace]
])
const mediaFile = /\.(jpe?g|png|svg|gif|tiff?|webp|ogg|oga|ogv|webm|wav|mp3|mid|pdf|djvu)$/i

/** Takes out comments, footnotes and opaque elements, before anything in them can be taken for markup. */
function removeElements(wikitext: string): string {
  const opening = /<!--|<([a-z][a-z\d]*)(?:\s[^<>]*|\/)?>/gi
  const unclosed = new Set<string>()
  let text = ''
  let start = 0
  for (let match; (match = opening.exec(wikitext));) {
    const tag = match[1]?.toLowerCase()
    if (tag && !asides.has(tag) && !opaque.has(tag)) continue
    let isSilent = !tag || asides.has(tag)
    if (!tag) {
      const end = wikitext.indexOf('-->', opening.lastIndex)
      opening.lastIndex = end < 0 ? wikitext.length : end + 3
    } else if (match[0].endsWith('/>')) {
      isSilent ||= tag === 'nowiki'
    } else {
      const closing = new RegExp(`</${tag}\\s*>`, 'gi')
      closing.lastIndex = opening.lastIndex
      if (!unclosed.has(tag) && closing.test(wikitext)) opening.lastIndex = closing.lastIndex
      else unclosed.add(tag)
      isSilent &&= !unclosed.has(tag)
    }
    text += wikitext.slice(start, match.index) + (isSilent ? '' : hole)
    start = opening.lastIndex
  }
  return text + wikitext.slice(start)
}

function renderLink(content: string, namespaces: Map<string, number>): string {
  const bar = content.indexOf('|')
  const target = (bar < 0 ? content : content.slice(0, bar)).trim()
  const label = bar < 0 ? undefined : content.slice(bar + 1)
  const prefix = /^([^:]{1,40}):/.exec(target)?.[1].trim().toLowerCase().replaceAll('_', ' ')
  if (prefix !== undefined) {
    const namespace = namespaces.get(prefix) ?? canonicalNamespaces.get(prefix)
    if (namespace === categoryNamespace) return ''
    // Wikis have more names for their file namespace than a dump lists.
    if (fileNamespaces.includes(namespace ?? 0) || mediaFile.test(target)) {
      return /\|\s*(thumb|thumbnail|mini|frame|left|right)\s*(\||$)/.test(content) ? '' : hole
    }
  }
  if (label !== undefined) return label.trim() === '' ? hole : label
  // "de:Sonne" or "Sun#Core" is an address; "Star Trek: Voyager" is a title.
  return /:\S|#/.test(target) || target === '' ? hole : target
}

function renderTag(_: string, name: string): string {
  const tag = name.toLowerCase()
  if (styling.has(tag)) return ''
  // A block that starts inside a sentence cuts it in two, and neither half may pass for a whole one.
  return blocks.has(tag) ? `\n${hole}\n` : hole
}

function renderInline(wikitext: string, namespaces: Map<string, number>): string {
  const withoutTemplates = replacePairs(removeElements(wikitext), '{{', renderTemplate)
  const withoutUrls = withoutTemplates.replace(
    /\[(?:https?:|ftp:)?\/\/[^\s[\]]{1,2000}(?: ((?:[^[\]\n]|\[\[[^[\]\n]{0,200}\]\]){0,500}))?\]/g,
    (_, label?: string) => label?.trim() || hole
  )
  return replacePairs(withoutUrls, '[[', (content) => renderLink(content, namespaces))
    .replace(/<\/?([a-z][a-z\d]*)(?:\s[^<>]*|\/)?>/gi, renderTag)
    .replace(/__[\p{Lu}\p{Lo}_]{2,30}__/gu, '')
    .replace(/'{2,}/g, (quotes) => (quotes.length === 4 ? "'" : ''))
}

const endsSentence = /\p{STerm}["'\p{Pi}\p{Pf}\p{Pe}\s\ufffc]*$/u
/** Lists, indents, table rows, rules, and lines that a space marks as preformatted. */
const notProse = /^(?:[*#:;|! ]|----|\ufffc+\s*[|!*])/

/** The running text of an article, a paragraph at a time, with a `hole` wherever words are missing. */
export function wikiParagraphs(wikitext: string, namespaces: Map<string, number>): string[] {
  const paragraphs: string[] = []
  let lines: string[] = []
  let tableDepth = 0
  // A sentence that a formula or a list interrupts goes on after it, and that rest is no sentence.
  let isInterrupted = false
  let isOpen = false
  const endParagraph = (): void => {
    if (lines.length > 0) paragraphs.push(lines.join(''))
    lines = []
  }
  for (const raw of renderInline(wikitext, namespaces).split('\n')) {
    const line = tidy(normaliseText(raw.includes('&') ? decodeHTMLStrict(raw) : raw))
    if (/^[:\s\ufffc]*\{\|/.test(line)) tableDepth++
    const isHeading = /^={1,6}[^=]/.test(line) && /=[\s\ufffc]*$/.test(line.slice(-20))
    if (isHeading)
      [tableDepth, isOpen, isInterrupted] = [line.startsWith('===') ? tableDepth : 0, false, false]
    if (isHeading || tableDepth > 0 || notProse.test(raw) || !/[^\s\ufffc]/.test(line)) {
      endParagraph()
      isInterrupted ||= isOpen && line !== ''
    } else {
      const last = lines.at(-1)
      if (last === undefined) lines.push(isInterrupted && !/^\p{Lu}/u.test(line) ? hole + line : line)
      else lines.push(joinLines(last.slice(-1), line).slice(1))
      isOpen = !endsSentence.test(line.slice(-20))
      isInterrupted = false
    }
    if (tableDepth > 0 && (line.startsWith('|}') || line.endsWith('|}'))) tableDepth--
  }
  endParagraph()
  return paragraphs
}
