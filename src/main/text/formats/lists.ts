import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import type { Lines } from '../lines'
import type { Passage } from '../passage'
import { tidy } from '../tidy'

const sampleLines = 200
const longestEntryLines = 20
const festvoxStart = /^\s*\(\s*[^\s"()]+\s+"/
const festvoxComment = /^\s*(;|#|$)/

function sampleOf(lines: Lines): string[] {
  const sample: string[] = []
  for (const line of lines) {
    if (line.trim() !== '') sample.push(line.trim())
    if (sample.length === sampleLines) break
  }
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
export function festvoxList(lines: Lines, name: string): Passage[] | undefined {
  const sample = sampleOf(lines).filter((line) => !festvoxComment.test(line))
  const entries = sample.filter((line) => festvoxStart.test(line)).length
  if (entries === 0 || entries < sample.length / (festvoxStart.test(sample[0]) ? 4 : 2)) return undefined
  const passages: Passage[] = []
  const all = [...lines]
  for (let at = all.findIndex((line) => festvoxStart.test(line)); at < all.length; at++) {
    if (festvoxComment.test(all[at])) continue
    const first = at
    const goesOn = (): boolean =>
      !/"\s*\)/.test(all[at]) && at + 1 < all.length && !festvoxStart.test(all[at + 1])
    while (goesOn() && at - first < longestEntryLines) at++
    const passage = festvoxPassage(all.slice(first, at + 1).join(' '))
    if (!passage) {
      throw new UserError(
        'bad-prompt-list',
        `Line ${formatCount(first + 1)} of "${name}" is not of the form ( id "text" ). Correct or remove it.`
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

/** Whether the lines are `id text`, as a script is saved. */
export function startsWithIds(lines: Lines): boolean {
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

export function* idList(lines: Lines): Generator<Passage> {
  let last: Passage | undefined
  for (const line of lines) {
    const [name, raw] = splitId(line) ?? [undefined, line]
    const text = tidy(raw)
    if (text === '') continue
    // MaryTTS's selection log repeats the id, with the phones in angle brackets.
    if (name && last?.name === name && /^<.*>$/.test(text)) {
      last.transcription = text.slice(1, -1).trim()
      continue
    }
    if (last) yield last
    last = name ? { name, text } : { text }
  }
  if (last) yield last
}
