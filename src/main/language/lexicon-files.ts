import { UserError } from '../../common/failure'
import { countOf, formatCount } from '../../common/format'
import type { ImportReport, LexiconFormat } from '../../common/contracts/language'
import type { Frontend } from '../pronunciation/frontend'
import { builtInFunctionWords } from '../pronunciation/function-words'
import { type Lexicon, phonesOfLexicon, readLexicon } from '../pronunciation/lexicon-reader'
import { formatLexicon } from '../pronunciation/lexicon-writer'
import { decodeFst, hasFstHeader } from '../marytts/language/fst'
import { FUNCTIONAL, type LexiconLine, parseLexiconText } from '../marytts/language/lexicon-text'
import { inTransaction } from '../project/database'
import { writeAtomically } from '../runtime/files'
import type { Job } from '../runtime/job'
import { readBytes } from '../text/bytes'
import { type DecodeOptions, decodeText } from '../text/decode'
import { baseLanguage } from '../text/language-tag'
import { addWords } from './changes'
import { setPhones } from './phone-sets'
import type { ProjectLanguage } from './project-language'

export interface LexiconImport {
  file: string
  /** Take the lexicon's phones as the phone set. That is done anyway where letters stand in for phones. */
  adoptPhones?: boolean
  encoding?: string
}

const maxLexiconBytes = 64 * 2 ** 20
const maxLines = 1_000_000
const maxReportedLines = 1000
/** Up to this many words, finding their sentences is quicker than redoing all. */
const fewWords = 200

/** The lines of a lexicon in any of its text formats, or the entries of a transducer. */
export function lexiconLines(bytes: Uint8Array, name: string, options: DecodeOptions): LexiconLine[] {
  const tooLarge = (limit: string): UserError =>
    new UserError('too-large', `"${name}" is over the limit of ${limit} for a lexicon. Use a part of it.`)
  if (bytes.length > maxLexiconBytes) throw tooLarge('64 MiB')
  if (hasFstHeader(bytes) || /\.fst$/i.test(name)) {
    return decodeFst(bytes, name)
      .entries()
      .map(([word, output], index) => {
        const isFunction = output === FUNCTIONAL
        return {
          number: index + 1,
          word: word.normalize('NFC'),
          transcription: isFunction ? '' : output.trim(),
          isFunction
        }
      })
  }
  const text = decodeText(bytes, name, options)
  if (text.length > maxLexiconBytes) throw tooLarge('64 MiB')
  if (text.split('\n', maxLines + 2).length > maxLines + 1) throw tooLarge('a million lines')
  return parseLexiconText(text, baseLanguage(options.language ?? ''))
}

/** Refuses a file in which most transcriptions are bad: it is for another phone set, or no lexicon at all. */
export function requireUsable(
  { words, functionWords, badLines }: Lexicon,
  name: string,
  wayOut: string
): void {
  if (words.size + functionWords.length === 0 && badLines.length === 0) {
    throw new UserError(
      'no-words',
      `"${name}" has no transcribed words. Each line needs a word, then its phones.`
    )
  }
  if (badLines.length <= Math.max(3, words.size) && words.size + functionWords.length > 0) return
  const { line, word, reason } = badLines[0]
  throw new UserError(
    'other-phones',
    `"${name}" does not fit the phone set: ${countOf(badLines.length, 'line')} failed, first line ${line} ("${word}": ${reason}). ${wayOut}`
  )
}

export function reportOf(
  { words, functionWords, badLines, alternatives, untranscribed }: Lexicon,
  notes: string[]
): ImportReport {
  const more = [
    alternatives > 0 &&
      `A word keeps its first pronunciation, so ${countOf(alternatives, 'further one was', 'further ones were')} left out.`,
    untranscribed > 0 && `${countOf(untranscribed, 'word has', 'words have')} no transcription in the file.`
  ]
  return {
    words: words.size,
    functionWords: functionWords.length,
    badLines: badLines.slice(0, maxReportedLines),
    badLineCount: badLines.length,
    notes: [...notes, ...more.filter((note) => note !== false)]
  }
}

export async function importLexicon(
  language: ProjectLanguage,
  { file, adoptPhones, encoding }: LexiconImport,
  job: Job
): Promise<ImportReport> {
  const { db, editor, frontend } = language
  const notes: string[] = []
  const lines = lexiconLines(readBytes(file), file, {
    encoding,
    language: frontend.tag,
    warn: (note) => notes.push(note)
  })
  const adopts =
    adoptPhones ||
    (frontend.phoneSet.origin === 'letters' && lines.some(({ transcription }) => transcription !== ''))
  const phones = adopts ? phonesOfLexicon(lines) : (await language.phoneSet()).phones
  const lexicon = readLexicon(lines, phones)
  requireUsable(
    lexicon,
    file,
    "Import its allophones file first, or take the lexicon's phones as the phone set."
  )
  const keys = [...lexicon.words.keys(), ...lexicon.functionWords].map((word) => frontend.keyOf(word))
  job.throwIfCancelled()
  inTransaction(db, () => {
    if (adopts) setPhones(language, phones)
    const functionWords = lexicon.functionWords.map((word) => frontend.keyOf(word))
    addWords(
      editor,
      { lexicon: lexicon.words, functionWords },
      keys.length <= fewWords && frontend.espeak ? keys : undefined
    )
  })
  if (adopts)
    notes.push(
      `The lexicon's ${formatCount(phones.length)} phones are now the phone set. Their classes are guesses: check them in the editor.`
    )
  return reportOf(lexicon, notes)
}

/** The ticked words, and of the built-in ones those that are not unticked. */
export function functionWordsOf(frontend: Frontend, words: Iterable<string>): Set<string> {
  const ticks = frontend.data.functionWords
  const builtIn = builtInFunctionWords(baseLanguage(frontend.tag))
  const isFunction = (word: string): boolean => {
    const key = frontend.keyOf(word)
    return (
      ticks.get(word) ??
      ticks.get(key) ??
      builtIn?.has(key) ??
      (frontend.espeak !== undefined && frontend.entryOf(word).partOfSpeech === 'function')
    )
  }
  return new Set([...words, ...ticks.keys()].filter(isFunction))
}

export interface LexiconExport {
  file: string
  format: LexiconFormat
  /** Add the corpus's other words, as the rules or eSpeak give them. */
  withPredictions?: boolean
}

/** Returns how many words were written. */
export function exportLexicon(
  language: ProjectLanguage,
  { file, format, withPredictions }: LexiconExport,
  job: Job
): number {
  const words = withPredictions ? language.withPredictions(Infinity, job) : language.transcribed()
  if (words.size === 0)
    throw new UserError(
      'no-words',
      'There are no transcribed words to export. Confirm some, or include the predicted ones.'
    )
  writeAtomically(
    file,
    formatLexicon(language.trainingSet(words), functionWordsOf(language.frontend, words.keys()), format)
  )
  return words.size
}
