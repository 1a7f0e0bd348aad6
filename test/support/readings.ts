import { seededRandom } from '../../src/common/random'
import { encodeWav } from '../../src/main/audio/wav/write'
import { loadEspeak, WORD_SEPARATOR } from '../../src/main/pronunciation/espeak'
import { folderWith } from './folders'

/**
 * A text read by another voice than the aligner's own, higher and slower, in a quiet room. `starts` has the time
 * at which each word's first sound begins.
 */
export async function reading(text: string, language = 'en-US') {
  const espeak = await loadEspeak(language)
  const speech = espeak.synthesize(text.replaceAll(' ', WORD_SEPARATOR), {
    variant: 'f2',
    wordsPerMinute: 155
  })
  const { rateHz } = speech
  const lead = Math.round(0.4 * rateHz)
  const random = seededRandom(text.length)
  const samples = Float32Array.from(
    { length: speech.samples.length + 2 * lead },
    (_, frame) => 0.5 * (speech.samples[frame - lead] ?? 0) + 0.001 * (random() - 0.5)
  )
  return { samples, rateHz, starts: speech.words.map(({ startFrame }) => (startFrame + lead) / rateHz) }
}

export async function readingWav(text: string, language?: string): Promise<Uint8Array> {
  const { samples, rateHz } = await reading(text, language)
  return encodeWav({ rateHz, channels: [samples] })
}

/** An LJSpeech folder of takes p1, p2 and so on. A pair is a prompt and what was said instead. */
export async function datasetOf(
  lines: (string | [prompt: string, said: string])[],
  language?: string
): Promise<string> {
  const pairs = lines.map((line) => (typeof line === 'string' ? [line, line] : line))
  const files: Record<string, string | Uint8Array> = {
    'metadata.csv': pairs.map(([prompt], at) => `p${at + 1}|${prompt}\n`).join('')
  }
  for (const [at, [, said]] of pairs.entries())
    files[`wavs/p${at + 1}.wav`] = await readingWav(said, language)
  return folderWith(files)
}
