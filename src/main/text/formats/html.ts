import { Parser } from 'htmlparser2'
import { limits, nestedTooDeeply } from '../limits'
import { wordSet } from '../word-set'

/** What is not running text. Headings are left out because they are no sentences. */
const skipped = wordSet('head script style nav svg math rt rp pre template noscript h1 h2 h3 h4 h5 h6 select')
const blocks = wordSet('p div li dt dd td th tr blockquote section article aside figcaption caption hr body')
const noteMark = /\b(noteref|pagebreak|pagenum|fnanchor|reference)\b/

export function isHtml(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html[\s>])/i.test(text.slice(0, 1000))
}

/** The running text of a web page or a book's chapter, a paragraph a line. */
export function htmlText(html: string, name: string): string {
  const parts: string[] = []
  let depth = 0
  let skipFrom = Infinity
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (++depth > limits.xmlDepth) throw nestedTooDeeply(name)
        const roles = `${attributes['epub:type']} ${attributes.role} ${attributes.class}`
        if (skipped.has(tag) || noteMark.test(roles)) skipFrom = Math.min(skipFrom, depth)
        if (blocks.has(tag)) parts.push('\n')
        // A break after a full stop parts sentences; elsewhere it only wraps verse.
        if (tag === 'br') parts.push(' ')
      },
      ontext(text) {
        if (depth < skipFrom) parts.push(text.replace(/\s+/g, ' '))
      },
      onclosetag(tag) {
        if (depth-- === skipFrom) skipFrom = Infinity
        if (blocks.has(tag) || /^h\d$/.test(tag)) parts.push('\n')
      }
    },
    { recognizeSelfClosing: true, recognizeCDATA: true }
  )
  parser.end(html)
  return parts.join('')
}
