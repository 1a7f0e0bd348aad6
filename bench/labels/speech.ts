import { readFileSync } from 'node:fs'
import { readAudio } from '../../src/main/audio/read'
import { shared } from '../../test/support/needs'

export interface Clip {
  /** Relative to the shared speech folder. */
  file: string
  samples: Float32Array
  rateHz: number
  text: string
}

export interface Interval {
  startS: number
  endS: number
  text: string
}

export const speechPath = (file: string): string => shared('data', 'speech', file)

export async function readClip(file: string, text: string): Promise<Clip> {
  const { channels, rateHz } = await readAudio(speechPath(file))
  return { file, samples: channels[0], rateHz, text }
}

/** The clips of a folder whose names hold `part`. */
export function readClips(folder: string, part = ''): Promise<Clip[]> {
  const rows = readFileSync(speechPath(`${folder}/transcripts.tsv`), 'utf8')
    .trim()
    .split('\n')
  return Promise.all(
    rows
      .map((row) => row.split('\t'))
      .filter(([file]) => file.includes(part))
      .map(([file, text]) => readClip(`${folder}/${file}`, text))
  )
}

/** The intervals with text in one tier of a TextGrid, long or short. */
export function readTier(file: string, tier: string): Interval[] {
  const values = readFileSync(speechPath(file), 'utf8')
    .replace(/\[\d*\]/g, '')
    .match(/"[^"]*"|[\d.]+/g)!
  const first = values.indexOf(`"${tier}"`) + 4
  return Array.from({ length: Number(values[first - 1]) }, (_, at) => {
    const [start, end, text] = values.slice(first + at * 3)
    return { startS: Number(start), endS: Number(end), text: text.slice(1, -1).toLowerCase() }
  }).filter(({ text }) => text !== '')
}

/** A long recording cut at its pauses into takes of five words or more. */
export function cutAtPauses(clip: Clip, words: Interval[]): Clip[] {
  const takes: Clip[] = []
  let first = 0
  words.forEach(({ endS }, at) => {
    if ((words[at + 1]?.startS ?? Infinity) - endS < 0.45 || at - first < 4) return
    const [start, end] = [words[first].startS - 0.25, endS + 0.25].map((time) =>
      Math.round(time * clip.rateHz)
    )
    const text = words
      .slice(first, at + 1)
      .map(({ text }) => text)
      .join(' ')
    takes.push({ ...clip, samples: clip.samples.subarray(start, end), text })
    first = at + 1
  })
  return takes
}
