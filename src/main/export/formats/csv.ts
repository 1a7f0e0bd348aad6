import { spellNumbers } from '../../pronunciation/numbers'
import { breaksLines, type Format, lists, or } from './format'

const names = { all: 'metadata.csv', train: 'metadata_train.csv', validation: 'metadata_val.csv' }

/** Coqui splits each line at pipes, knows no quoting, and trains on the third column. */
export const ljspeech: Format = {
  audioPath: ({ id }) => `wavs/${id}`,
  cannotCarry: or(breaksLines, /\|/),
  files: (dataset) =>
    lists(dataset, names, ({ id, text }) => `${id}|${text}|${spellNumbers(text, dataset.language)}`)
}

function quoted(field: string): string {
  return /["|]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field
}

/** Piper reads with Python's `csv`, where a bare opening quote swallows the rows after it. */
export const piper: Format = {
  audioPath: ({ id }) => `wav/${id}`,
  cannotCarry: breaksLines,
  files: (dataset) =>
    lists(dataset, names, ({ id, speaker, text }) =>
      (dataset.speakers.size > 1 ? [id, speaker, text] : [id, text]).map(quoted).join('|')
    )
}
