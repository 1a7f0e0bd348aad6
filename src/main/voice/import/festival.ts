import { damagedFile } from '../../marytts/binary'

const quoted = String.raw`"(?:[^"\\]|\\.)*"`

function unquote(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text
}

/** The text that a Festival utterance was made from. It is a Lisp string, quoted once more by the file's format. */
export function utteranceText(file: string, name: string): string {
  if (!/^\s*EST_File\s+utterance\b/.test(file)) throw damagedFile(name, 'it is not a Festival utterance')
  const features = file.slice(Math.max(0, file.search(/^Features /m))).split(/^Stream_Items/m)[0]
  const form = new RegExp(String.raw`(?:^Features|;) iform (${quoted}|\S+)`, 's').exec(
    features.slice(0, 20_000)
  )
  const text = unquote(unquote(form?.[1] ?? ''))
    .replace(/\s+/g, ' ')
    .trim()
  if (text === '' || text === 'nil') throw damagedFile(name, 'its Features line holds no text')
  return text
}
