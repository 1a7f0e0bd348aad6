import { join } from 'node:path'
import { formatLines } from '../../text/format-lines'
import { breaksLines, byBytes, type Format, inSplit, or, type Row } from './format'

function dataFolder(prefix: string, unsorted: Row[], folder: string): [string, string][] {
  const rows = [...unsorted].sort((a, b) => byBytes(a.id, b.id))
  const speakers = [...new Set(rows.map(({ speaker }) => speaker))]
  const idsOf = (speaker: string): string[] =>
    rows.filter((row) => row.speaker === speaker).map(({ id }) => id)
  return [
    [`${prefix}wav.scp`, formatLines(rows, ({ id, path }) => `${id} ${join(folder, path)}`)],
    [`${prefix}text`, formatLines(rows, ({ id, text }) => `${id} ${text}`)],
    [`${prefix}utt2spk`, formatLines(rows, ({ id, speaker }) => `${id} ${speaker}`)],
    [`${prefix}spk2utt`, formatLines(speakers, (speaker) => `${speaker} ${idsOf(speaker).join(' ')}`)]
  ]
}

/**
 * Kaldi wants one order by utterance and by speaker. That holds when an id is the speaker, a hyphen and the rest,
 * because every character of a speaker's id sorts after the hyphen.
 */
export const kaldi: Format = {
  idOf: (prompt, speaker) => `${speaker}-${prompt}`,
  audioPath: ({ id }) => `wav/${id}`,
  // Its validator refuses any space but the plain one, and the symbols that its language models reserve.
  cannotCarry: or(breaksLines, /[^\S ]|<\/?s>|#(?=0(?!\w))/),
  hasAbsolutePaths: true,
  files: ({ rows, folder, isSplit }) =>
    new Map([
      ...dataFolder('', rows, folder),
      ...(isSplit ? dataFolder('train/', inSplit(rows, 'train'), folder) : []),
      ...(isSplit ? dataFolder('dev/', inSplit(rows, 'validation'), folder) : [])
    ])
}
