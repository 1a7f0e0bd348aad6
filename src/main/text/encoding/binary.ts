import { UserError } from '../../../common/failure'
import { startsWith } from '../bytes'

const saveAsText = 'Save it as plain text, .docx or .xlsx first.'
const chooseText = 'Choose a text file.'
const unpack = 'Unpack it first.'

const signatures: [signature: string, what: string, wayOut: string][] = [
  ['%PDF-', 'a PDF file', 'Copy its text into a plain text file first.'],
  ['{\\rtf', 'an RTF file', saveAsText],
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Office file', saveAsText],
  ['PK\x03\x04', 'a zip archive or an Office file', 'Unpack it, or save it as plain text first.'],
  ['7z\xbc\xaf', 'a 7-Zip archive', unpack],
  ['\xfd7zXZ', 'an xz archive', unpack],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive', unpack],
  ['Rar!\x1a', 'a RAR archive', unpack],
  ['\x89PNG', 'an image', chooseText],
  ['\xff\xd8\xff', 'an image', chooseText],
  ['fLaC\0', 'an audio file', chooseText],
  ['OggS\0', 'an audio file', chooseText],
  ['SQLite format 3\0', 'a database', chooseText]
]

function notText(name: string, what: string, wayOut: string): UserError {
  return new UserError('not-text', `"${name}" is ${what}, not text. ${wayOut}`)
}

/** Refuses the kinds of file that people take for text, by name. */
export function refuseKnownBinary(bytes: Buffer, name: string): void {
  const known = signatures.find(([signature]) => startsWith(bytes, signature))
  if (known) throw notText(name, known[1], known[2])
  const field = (start: number, end: number): string => bytes.toString('latin1', start, end)
  if (field(0, 4) === 'RIFF' && field(8, 12) === 'WAVE') throw notText(name, 'an audio file', chooseText)
  if (field(0, 3) === 'BZh' && field(4, 10) === '1AY&SY') throw notText(name, 'a bzip2 archive', unpack)
  if (/^ustar[\0 ]/.test(field(257, 263)) && bytes[99] === 0) throw notText(name, 'a tar archive', unpack)
}

/* eslint-disable no-control-regex -- control characters are what is looked for */
const noise = /[\x01-\x08\x0e-\x19\x1c-\x1f\ufffe\uffff]|\0+(?![\0\s,;|"]|$)/g
/* eslint-enable no-control-regex */

/** Refuses text whose start is thick with control characters. NULs that pad a field are let through. */
export function refuseNoise(text: string, name: string): void {
  const sample = text.slice(0, 1 << 16)
  const count = sample.match(noise)?.length ?? 0
  const isPadding = sample.length > 0 && /^\0*$/.test(sample)
  if (isPadding || count > sample.length / 50) throw notText(name, 'a binary file', chooseText)
}
