import type { FormatName } from '../../../common/contracts/export'
import { backslashQuoted } from '../../text/quote'
import { ljspeech, piper } from './csv'
import { breaksLines, type Format, idLists, lists } from './format'
import { huggingface, nemo } from './json'
import { kaldi } from './kaldi'
import { mfa } from './mfa'

const wav: Format = { audioPath: ({ id }) => id, files: idLists }

/** The list is read as Scheme. */
const festvox: Format = {
  audioPath: ({ id }) => `wav/${id}`,
  cannotCarry: breaksLines,
  files: (dataset) =>
    lists(
      dataset,
      { all: 'etc/txt.done.data', train: 'etc/txt.done.data.train', validation: 'etc/txt.done.data.test' },
      ({ id, text }) => `( ${id} ${backslashQuoted(text)} )`
    )
}

const marytts: Format = {
  audioPath: ({ id }) => `wav/${id}`,
  cannotCarry: breaksLines,
  files: (dataset) =>
    new Map([
      ...idLists(dataset),
      ...dataset.rows.map(({ id, text }) => [`text/${id}.txt`, `${text}\n`] as const)
    ])
}

export const formats: Record<FormatName, Format> = {
  wav,
  ljspeech,
  piper,
  huggingface,
  nemo,
  kaldi,
  mfa,
  festvox,
  marytts
}
