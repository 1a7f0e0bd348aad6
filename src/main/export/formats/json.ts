import { join } from 'node:path'
import { spellNumbers } from '../../pronunciation/numbers'
import { formatLines } from '../../text/format-lines'
import { type Format, inSplit, lists, type Row, usualId } from './format'

const halfCharacters = /\p{Cs}/gu

function jsonLine(value: object, escaped: RegExp): string {
  return JSON.stringify(value).replace(
    escaped,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  )
}

/** The words by which the `datasets` library takes a file's name for that of a split. */
const splitWords = /(?<!\p{L})(train(ing)?|val(id(ation)?)?|dev|test(ing)?|eval(uation)?)(?!\p{L})/gu

export const huggingface: Format = {
  idOf: (...parts) => usualId(...parts).replace(splitWords, '$&x'),
  audioPath: ({ id, split }) => `${split ?? 'audio'}/${id}`,
  cannotCarry: halfCharacters,
  files({ rows, isSplit, speakers }) {
    const line = ({ path, text, speaker, split }: Row): string => {
      const name = split ? path.slice(split.length + 1) : path
      return jsonLine(
        { file_name: name, text, speaker: speakers.get(speaker) },
        /[\x7f-\x9f\u2028\u2029\uFEFF]/g
      )
    }
    if (!isSplit) return new Map([['metadata.jsonl', formatLines(rows, line)]])
    // The loader fails on a split that has a list but no audio.
    const splits = (['train', 'validation'] as const).filter((split) => inSplit(rows, split).length > 0)
    return new Map(
      splits.map((split) => [`${split}/metadata.jsonl`, formatLines(inSplit(rows, split), line)])
    )
  }
}

/** NeMo opens a manifest in the system's encoding, and makes a tensor of `speaker`, which must be a number. */
export const nemo: Format = {
  audioPath: ({ id }) => `wavs/${id}`,
  cannotCarry: halfCharacters,
  hasAbsolutePaths: true,
  files(dataset) {
    const speakers = [...dataset.speakers.keys()]
    const names = { all: 'manifest.json', train: 'train_manifest.json', validation: 'val_manifest.json' }
    return lists(dataset, names, ({ path, text, seconds, speaker }) => {
      const entry = {
        audio_filepath: join(dataset.folder, path),
        text,
        normalized_text: spellNumbers(text, dataset.language),
        duration: Number(seconds.toFixed(6)),
        speaker: speakers.indexOf(speaker),
        speaker_name: dataset.speakers.get(speaker)
      }
      return jsonLine(entry, /[\x7f-\uffff]/g)
    })
  }
}
