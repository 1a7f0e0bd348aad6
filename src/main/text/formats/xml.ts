import iconv from 'iconv-lite'
import { SaxesParser } from 'saxes'
import { UserError } from '../../../common/failure'
import { evidentEncoding } from '../encoding/unicode'
import { limits, nestedTooDeeply } from '../limits'

export type Attributes = Record<string, string | undefined>

/** Names come without their namespace prefix, since writers choose prefixes freely. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void
  text?(text: string): void
  close?(tag: string): void
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

/** The encoding of XML or HTML that starts with these bytes. */
export function markupEncoding(head: Buffer): string {
  const declared = /(?:encoding|charset)\s*=\s*["']?([\w-]+)/i.exec(head.toString('latin1', 0, 1024))?.[1]
  const isUsable = declared !== undefined && iconv.encodingExists(declared) && !/^utf/i.test(declared)
  return evidentEncoding(head) ?? (isUsable ? declared : 'utf-8')
}

/** A strict, streaming parser. It expands no entities but XML's own five, and opens no other file. */
export function xmlParser(name: string, visitor: XmlVisitor): SaxesParser {
  const parser = new SaxesParser()
  let depth = 0
  parser.on('error', (error) => {
    const cause = error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100)
    throw new UserError(
      'file-damaged',
      `"${name}" is damaged or was cut short, in line ${parser.line} of its XML (${cause}). Save or download it again.`
    )
  })
  parser.on('opentag', (tag) => {
    if (++depth > limits.xmlDepth) throw nestedTooDeeply(name)
    const attributes: Attributes = {}
    for (const key in tag.attributes) attributes[localName(key)] = tag.attributes[key]
    visitor.open?.(localName(tag.name), attributes)
  })
  parser.on('closetag', (tag) => {
    depth--
    visitor.close?.(localName(tag.name))
  })
  parser.on('text', (text) => visitor.text?.(text))
  parser.on('cdata', (text) => visitor.text?.(text))
  return parser
}

export function visitXml(bytes: Buffer, name: string, visitor: XmlVisitor): void {
  xmlParser(name, visitor)
    .write(iconv.decode(bytes, markupEncoding(bytes)))
    .close()
}

/** The attributes of every element named `tag`. */
export function elementsOf(bytes: Buffer, name: string, tag: string): Attributes[] {
  const found: Attributes[] = []
  visitXml(bytes, name, { open: (opened, attributes) => void (opened === tag && found.push(attributes)) })
  return found
}
