import { lowerCase } from '../../text/letter-case'

export interface Row {
  number: number
  fields: string[]
}

const wordHeading =
  /^(words?|spelling|orthography|graphemes?|headword|entry|lemma|token|wort|mot|palabra|palavra|parola|woord|kelime|слово)$/
const transcriptionHeading =
  /^(transcri(ption|pción|ção)|transkription|pronunc\p{L}+|prononciation|phones|phonemes?|phonetics?|ipa|(x-)?sampa|arpabet|aussprache|lautschrift|uitspraak|telaffuz|транскрипция)(?!\p{L})/u
const maxTitleRows = 10

/** "word" for "Word (as spelt):". */
function labelOf(field = ''): string {
  return lowerCase(field.slice(0, 60)).replace(/^\p{P}+|(?<=\S)\s+\(.*|\p{P}+$/gu, '')
}

const namesWords = (field?: string): boolean => wordHeading.test(labelOf(field))
const namesTranscriptions = (field?: string): boolean => transcriptionHeading.test(labelOf(field))

export function isHeading(fields: string[]): boolean {
  const names = fields.map((field) => field.trim())
  return names.some(namesWords) && names.some(namesTranscriptions)
}

/** A heading may take two rows, with either column named in either of them. */
function findHeading(rows: Row[]): { end: number; word: number; transcription: number } | undefined {
  for (const height of [1, 2]) {
    for (let end = height; end <= Math.min(rows.length, maxTitleRows); end++) {
      const [word, transcription] = [namesWords, namesTranscriptions].map((names) =>
        Math.max(...rows.slice(end - height, end).map(({ fields }) => fields.findIndex(names)))
      )
      if (word < 0 || transcription < 0 || word === transcription) continue
      if (height === 1 || !rows[end - 1].fields[word] || !rows[end - 2].fields[transcription])
        return { end, word, transcription }
    }
  }
  return undefined
}

/** A further row of the heading names a notation, or has no word, or a dash or a remark in brackets for one. */
function isSubheading({ fields: [word, transcription] }: Row): boolean {
  return (
    (word !== transcription && namesTranscriptions(transcription)) || /^(\p{Pd}*|\(.*\)|\[.*\])$/u.test(word)
  )
}

/** A table whose only heading is that of the transcriptions. Their first phones would pass for words. */
function lacksWords([first]: Row[]): boolean {
  return first !== undefined && namesTranscriptions(first.fields[0]) && first.fields.slice(1).join('') === ''
}

function withoutWords(rows: Row[]): Row[] {
  return rows.slice(1).map(({ number, fields }) => ({ number, fields: ['', fields.join(' ')] }))
}

/** Where spaces part the phones, a whole word in their column is a heading, in whatever language. */
function belowUnknownHeading(rows: Row[], marker: string): Row[] {
  const sample = rows.slice(0, 200)
  if (sample.filter(({ fields }) => fields[1]?.includes(' ')).length <= sample.length / 2) return rows
  const top = sample.slice(0, 2)
  return rows.slice(
    top.findLastIndex(({ fields }) => /^\p{Lu}?\p{Ll}{4,}$/u.test(fields[1] ?? '') && fields[1] !== marker) +
      1
  )
}

/**
 * The rows below a heading, as word, transcription and `marker` if any column has that. What stands above the
 * heading is a title. Without a heading, the rows keep their columns.
 */
export function belowHeading(rows: Row[], marker: string): Row[] {
  const heading = findHeading(rows)
  if (!heading) return lacksWords(rows) ? withoutWords(rows) : belowUnknownHeading(rows, marker)
  const below = rows.slice(heading.end).map(({ number, fields }) => ({
    number,
    fields: [
      fields[heading.word] ?? '',
      fields[heading.transcription] ?? '',
      ...fields.filter((field) => field === marker)
    ]
  }))
  // Files joined end to end repeat their heading.
  const isRepeat = ({ fields }: Row): boolean => namesWords(fields[0]) && namesTranscriptions(fields[1])
  return below.filter((row, index) => !(index === 0 ? isSubheading(row) : isRepeat(row)))
}
