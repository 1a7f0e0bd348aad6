import type { LexiconFormat } from '../../common/contracts/language'
import { isMark, TranscriptionSplitter } from '../../common/transcription'
import { formatLexiconText } from '../marytts/language/lexicon-text'
import type { TrainingSet } from './lts/training-set'
import { describerOf } from './phone-set'
import { type DescribePhone, syllablesOf } from './syllables'

/** The text of a lexicon. Only MaryTTS's format can mark function words. */
export function formatLexicon(
  { phones, entries }: TrainingSet,
  functionWords: ReadonlySet<string>,
  format: LexiconFormat
): string {
  // A word that starts so would be read back as a comment, or run by a spreadsheet as a formula.
  const writable = entries.filter(([word]) => !/^[#=+@-]|^;;;|[\s|]/.test(word))
  if (format === 'marytts') return maryttsText({ phones, entries: writable }, functionWords)
  const describe = describerOf(phones)
  const line = ([word, transcription]: [string, string]): string => {
    const symbols = transcription.split(' ')
    return format === 'mfa'
      ? `${word}\t${symbols.filter((symbol) => !isMark(symbol)).join(' ')}\n`
      : `${word}  ${withStressDigits(symbols, describe)}\n`
  }
  return writable.map(line).join('')
}

function withStressDigits(symbols: string[], describe: DescribePhone): string {
  return syllablesOf(symbols, describe)
    .flatMap(({ phones, stress }) => {
      const nucleus = phones.findIndex((phone) => describe(phone).kind === 'vowel')
      return phones.map((phone, at) => (at === nucleus ? phone + stress : phone))
    })
    .join(' ')
}

function maryttsText(
  { phones, entries }: Omit<TrainingSet, 'tag'>,
  functionWords: ReadonlySet<string>
): string {
  const splitter = new TranscriptionSplitter(phones.map(({ name }) => name))
  // Spaces stay only where two phones would otherwise be read as another one.
  const compact = (spaced: string): string => {
    const joined = spaced.replaceAll(' ', '')
    return splitter.split(joined).symbols.join(' ') === spaced ? joined : spaced
  }
  const transcribed = new Set(entries.map(([word]) => word))
  return formatLexiconText([
    ...entries.map(([word, spaced]) => ({
      word,
      transcription: compact(spaced),
      isFunction: functionWords.has(word)
    })),
    ...[...functionWords]
      .filter((word) => !transcribed.has(word))
      .map((word) => ({ word, transcription: '', isFunction: true }))
  ])
}
