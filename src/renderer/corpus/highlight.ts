export interface Run {
  text: string
  isMatch: boolean
}

const unspaced = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/

/** Lower case without accents, and as long as the text, so that positions carry over. */
function folded(text: string): string {
  return text.replace(/\p{Lu}|[À-ɏḀ-ỿ]/gu, (letter) =>
    letter.length > 1 ? letter : letter.normalize('NFD').toLowerCase()[0].replace('ı', 'i')
  )
}

/** The text in runs, with the words of a search marked. */
export function highlight(text: string, query: string): Run[] {
  const words = folded(query).match(/[\p{L}\p{M}\p{N}]+/gu)
  if (!words) return [{ text, isMatch: false }]
  const isUnfinished = /\p{L}$/u.test(query)
  const patterns = words.map((word, index) => {
    if (unspaced.test(word)) return word
    return `(?<!\\p{L})${word}${isUnfinished && index === words.length - 1 ? '' : '(?!\\p{L})'}`
  })
  const runs: Run[] = []
  let end = 0
  for (const { 0: word, index } of folded(text).matchAll(new RegExp(patterns.join('|'), 'gu'))) {
    runs.push({ text: text.slice(end, index), isMatch: false })
    runs.push({ text: text.slice(index, (end = index + word.length)), isMatch: true })
  }
  return [...runs, { text: text.slice(end), isMatch: false }]
}
