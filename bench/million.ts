import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { seededRandom } from '../src/common/random'
import { shared } from '../test/support/needs'

export const englishLists = ['en-common-voice', 'en-tatoeba', 'en-libritts'].map((name) =>
  shared('data', 'sentences', `${name}.txt.gz`)
)

export function linesOf(gzipped: string): string[] {
  return gunzipSync(readFileSync(gzipped)).toString().trimEnd().split('\n')
}

/** Different sentences with real words in real proportions: each is the start of one and the end of another. */
export function splicedSentences(count: number): string[] {
  const random = seededRandom(1)
  const pool = englishLists
    .flatMap(linesOf)
    .filter((line) => /^[A-Z][^.!?"“”]*[.!?]$/.test(line))
    .map((line) => line.split(' '))
  const pick = (): string[] => pool[Math.floor(random() * pool.length)]
  const sentences = new Set<string>()
  while (sentences.size < count) {
    const [first, second] = [pick(), pick()]
    sentences.add(
      [...first.slice(0, Math.floor(first.length * 0.7)), ...second.slice(second.length >> 2)].join(' ')
    )
  }
  return [...sentences]
}
