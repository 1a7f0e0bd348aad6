import { lowerCase } from '../../text/letter-case'
import { splitLine } from '../../text/tables/delimited'
import { belowHeading, isHeading } from './lexicon-heading'

/** A line of a lexicon, before its transcription is checked against a phone set. */
export interface LexiconLine {
  /** From 1. */
  number: number
  word: string
  /** Empty for a word that is only listed. */
  transcription: string
  isFunction: boolean
}

export const FUNCTIONAL = 'functional'

const comment = /^\s*(#|;;;|$)/
const probability = /^(\d*[.,]\d+(e-?\d+)?|[01])$/

/**
 * Reads MaryTTS's lexicon text and user dictionaries, CMUdict, the Montreal Forced Aligner's dictionaries, and
 * two columns saved from a spreadsheet. `text` has "\n" line ends, and `language` is a base language.
 */
export function parseLexiconText(text: string, language?: string): LexiconLine[] {
  const lines = text
    .split('\n')
    .flatMap((line, index) => (comment.test(line) ? [] : [{ line, number: index + 1 }]))
  const split = splitterFor(lines.slice(0, 200).map(({ line }) => line))
  const rows = lines.map(({ line, number }) => ({ number, fields: split(line).map((field) => field.trim()) }))
  const entries = belowHeading(rows, FUNCTIONAL)
    .filter(({ fields }) => fields.some((field) => field !== ''))
    .map(({ number, fields }) => ({ number, ...entryOf(fields) }))
  // The older editions of CMUdict are all in capitals.
  const shouting = entries.filter(({ word }) => word !== word.toLowerCase() && word === word.toUpperCase())
  return shouting.length > 0.9 * entries.length
    ? entries.map((entry) => ({ ...entry, word: lowerCase(entry.word, language) }))
    : entries
}

function splitterFor(sample: string[]): (line: string) => string[] {
  const mostly = (pattern: RegExp): boolean =>
    sample.filter((line) => pattern.test(line.trim())).length > sample.length / 2
  const separator = [';', ','].find(
    (mark) =>
      isHeading(splitLine(sample[0] ?? '', { separator: mark, quoting: true })) ||
      mostly(new RegExp(`^("[^"]*"|[^\\s,;|]*)${mark}`))
  )
  if (separator) return (line) => splitLine(line.trim(), { separator, quoting: true })
  const isUnspaced = mostly(/^\S+(\s+\S+)?$/)
  // Below a first row with cells, a tab that starts a line stands for an empty cell.
  const isTable =
    mostly(/\t/) || (/\S\t+\S/.test(sample[0] ?? '') && sample.every((line) => line.includes('\t')))
  return (untrimmed) => {
    const line = untrimmed.trim()
    if (isTable && untrimmed.includes('\t')) return splitLine(untrimmed, { separator: '\t', quoting: true })
    if (line.includes('|')) return line.split('|')
    // Where transcriptions have no spaces, a word after one is a remark, such as a misspelt "functional".
    return (
      (isUnspaced && /^(\S+)\s+(\S+)\s+([a-z]{4,})$/.exec(line)) ||
      /^(\S+)\s*(.*)$/s.exec(line)!
    ).slice(1)
  }
}

function entryOf([spelling, ...rest]: string[]): Omit<LexiconLine, 'number'> {
  // After the word may come the aligner's probabilities; after the transcription, a part of speech or a comment.
  const columns = rest.filter(
    (field, index) => field !== '' && !(probability.test(field) && index < rest.length - 1)
  )
  const parts = (columns[0] ?? '').replace(/\s#\s.*/s, '').split(/\s+/)
  while (/^\d*\.\d+$/.test(parts[0] ?? '')) parts.shift()
  return {
    word: spelling.replace(/(?<=.)\(\d+\)$/, ''),
    transcription: parts
      .filter((part) => part !== FUNCTIONAL)
      .join(' ')
      .replace(/^\/(.+)\/$|^\[(.+)\]$/, '$1$2'),
    isFunction:
      parts.includes(FUNCTIONAL) ||
      columns.slice(1).some((field) => field === FUNCTIONAL || field === 'function')
  }
}

/** MaryTTS's lexicon text, with bars between the fields if any transcription has a space. */
export function formatLexiconText(entries: readonly Omit<LexiconLine, 'number'>[]): string {
  const separator = entries.some(({ transcription }) => transcription.includes(' ')) ? '|' : ' '
  return entries
    .map(({ word, transcription, isFunction }) => {
      const fields = isFunction ? [word, transcription, FUNCTIONAL] : [word, transcription]
      return `${(separator === ' ' ? fields.filter(Boolean) : fields).join(separator)}\n`
    })
    .join('')
}
