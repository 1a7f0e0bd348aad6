import type { TablePreview, TextFormat } from '../../common/contracts/corpus'
import type { DecodeOptions } from './decode'

/** A paragraph, a line of a list, or a table's cell: one tidy line that no sentence runs out of. */
export interface Passage {
  /** The id that a prompt list gives it. */
  name?: string
  text: string
  /** Phones that the list supplies. */
  transcription?: string
}

export interface ReadOptions extends DecodeOptions {
  /** A table's text column, by its header or its number from 1. The default is to find it. */
  column?: string | number
  /** A workbook's sheet, by its name or its number from 1. The default is the one with the most text. */
  sheet?: string | number
  /** How plain text is laid out: `wrapped` joins lines into paragraphs. The default is to find out. */
  layout?: 'lines' | 'wrapped'
}

export interface TextDocument {
  format: TextFormat
  /** May be walked more than once. */
  passages: Iterable<Passage>
  /** About how many passages there are, for progress. */
  size: number
  table?: TablePreview
  /** Whether the passages are known to be paragraphs, rather than the lines of a list. */
  isProse?: boolean
}
