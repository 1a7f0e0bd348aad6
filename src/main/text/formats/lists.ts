import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import type { Passage } from '../passage'
import { tidy } from '../tidy'

const sampleLines = 200
const festvoxStart = /^\s*\(\s*[^\s"()]+\s+"/
const festvoxComment = /^\s*(;|#|$)/

function sampleOf(lines: string[]): string[] {
  const sample: string[] = []
  for (const line of lines) if (line.trim() !== '' && sample.push(line.trim()) === sampleLines) break
  return sample
}

function festvoxPassage(entry: string): Passage | undefined {
  const open = entry.indexOf('"')
  // The last quote closes the text, so that quotes which were not escaped do no harm.
  const close = entry.lastIndexOf('"')
  if (!festvoxStart.test(entry) || close === open || !/^\s*\)?\s*(;.*)?$/.test(entry.slice(close + 1)))
    return undefined
  const name = entry.slice(entry.indexOf('(') + 1, open).trim()
  return { name, text: tidy(entry.slice(open + 1, close).replace(/\\(["\\])/g, '$1')) }
}

/** The entries of a Festvox list, `( id "text" )`, or nothing if the lines are no such list. */
export function festvoxList(lines: string[], name: string): Passage[] | undefined {
  const sample = sampleOf(lines).filter((line) => !festvoxComment.test(line))
  const entries = sample.filter((line) => festvoxStart.test(line)).length
  if (entries === 0 || entries < sample.length / (festvoxStart.test(sample[0]) ? 4 : 2)) return undefined
  const passages: Passage[] = []
  for (let first = lines.findIndex((line) => festvoxStart.test(line)); first < lines.length; first++) {
    if (festvoxComment.test(lines[first])) continue
    const lineNumber = first + 1
    let entry = lines[first]
    const goesOn = (): boolean => first + 1 < lines.length && !festvoxStart.test(lines[first + 1])
    while (!/"\s*\)/.test(lines[first]) && goesOn() && first - lineNumber < 20) entry += ` ${lines[++first]}`
    const passage = festvoxPassage(entry)
    if (!passage) {
      throw new UserError(
        'bad-prompt-list',
        `Line ${formatCount(lineNumber)} of "${name}" is not of the form ( id "text" ). Correct or remove it.`
      )
    }
    if (passage.text !== '') passages.push(passage)
  }
  return passages
}

/** An id that has a digit, or a number in a list: "arctic_a0001 ", "17 ", "17. ", "(17) ". */
const leadingId = /^\(?([\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_.-]{0,119}?)[.:)]?\s+(\S.*)$/u

function splitId(line: string): [id: string, text: string] | undefined {
  const match = leadingId.exec(line.trim())
  return match && /[\d_]/.test(match[1]) ? [match[1], match[2]] : undefined
}

function startsWithIds(lines: string[]): boolean {
  const sample = sampleOf(lines)
  const entries = sample.map(splitId).filter((entry) => entry !== undefined)
  const ids = entries.map(([id]) => id)
  const allowedMisses = sample.length < 5 ? 0 : Math.max(1, sample.length / 10)
  if (entries.length === 0 || sample.length - entries.length > allowedMisses) return false
  if (new Set(ids).size < ids.length / 2) return false
  // "1984 was a good year." starts with a number too, but then its sentence goes on in lower case.
  const isSurelyId = (id: string): boolean => /_|^0\d|^\p{L}+-?\d{3}/u.test(id)
  const plain = entries.filter(([id, text]) => isSurelyId(id) || !/^\p{Ll}/u.test(text))
  const isCounted = ids.length > 2 && ids.every((id, index) => Number(id) === Number(ids[0]) + index)
  return (
    isCounted ||
    (plain.length > entries.length / 2 && (ids.length > 1 || isSurelyId(ids[0]) || ids[0] === '1'))
  )
}

/** The entries of `id text` lines, as a script is saved, or nothing if the lines do not start with ids. */
export function idList(lines: string[]): Passage[] | undefined {
  if (!startsWithIds(lines)) return undefined
  const passages: Passage[] = []
  for (const line of lines) {
    const [name, raw] = splitId(line) ?? [undefined, line]
    const text = tidy(raw)
    const last = passages.at(-1)
    // MaryTTS's selection log repeats the id, with the phones in angle brackets.
    if (last && name && last.name === name && /^<.*>$/.test(text))
      last.transcription = text.slice(1, -1).trim()
    else if (text !== '') passages.push(name ? { name, text } : { text })
  }
  return passages
}
