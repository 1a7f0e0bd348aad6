/** How long one character takes to read, in Latin letters, where a script packs more sound into a sign. */
const weights: [RegExp, number][] = [
  [/\p{Script=Han}/u, 3.2],
  [/\p{Script=Hangul}/u, 2.4],
  [/[\p{Script=Hiragana}\p{Script=Katakana}ー]/u, 1.8],
  [/[\p{Script=Ethiopic}\p{Script=Cherokee}]/u, 2],
  [/(?=\p{L})[\p{Script=Arabic}\p{Script=Hebrew}]/u, 1.4],
  [/\p{Nd}/u, 4],
  [/[\p{L}\p{Mc} ]/u, 1]
]

/** A steady reading pace, used until a speaker's own is known. */
export const usualSecondsPerLetter = 0.062

/** The length of a text in Latin letters and spaces, so that one pace serves every writing system. */
export function readingLength(text: string): number {
  const others = text.replace(/[a-z ]+/gi, '')
  let length = text.length - others.length
  for (const character of others) length += weights.find(([pattern]) => pattern.test(character))?.[1] ?? 0
  return length
}

const pauseMark = /[,;:.!?…،؛؟।։።]["'”’»)]*\s|[—–、，。；：！？（(]|\s-+\s/gu

/** How far into the text, from 0 to 1, the last punctuation lies at which a reader may pause. 0 if none. */
export function lastPauseShare(text: string): number {
  const total = readingLength(text)
  const marks = [...text.matchAll(pauseMark)].reverse()
  const inner = marks.find((mark) => readingLength(text.slice(mark.index + mark[0].length).trim()) > 0)
  return inner ? readingLength(text.slice(0, inner.index)) / total : 0
}

const sentenceEnd = /\p{Sentence_Terminal}+["'”’»)]*\s|[。！？]/gu

/** How far into the text, from 0 to 1, each sentence but the last ends. */
export function sentenceEndShares(text: string): number[] {
  const sentences = text.trim()
  return [...sentences.matchAll(sentenceEnd)]
    .map(({ index }) => readingLength(sentences.slice(0, index)) / readingLength(sentences))
    .filter((share) => share < 1)
}
