export interface Run {
  text: string
  isMatch: boolean
}

const unspaced = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/

/** Arabic and Hebrew ones, which the search ignores. */
const vowelMark = '[\\u064b-\\u065f\\u0670\\u0591-\\u05bd\\u05bf-\\u05c2]'

/** Lower case without accents, and as long as the text, so that positions carry over. */
function folded(text: string): string {
  return text.replace(/\p{Lu}|[À-ɏḀ-ỿ]/gu, (letter) =>
    letter.length > 1 ? letter : letter.normalize('NFD').toLowerCase()[0].replace('ı', 'i')
  )
}

/** The text in runs, with the words of a search marked. */
export function highlight(text: string, query: string): Run[] {
  const words = folded(query)
    .replace(new RegExp(vowelMark, 'g'), '')
    .match(/[\p{L}\p{M}\p{N}]+/gu)
  if (!words) return [{ text, isMatch: false }]
  const isUnfinished = /\p{L}$/u.test(query)
  const patterns = words.map((word, index) => {
    if (unspaced.test(word)) return word
    const letters = [...word].map((letter) => `${letter}${vowelMark}*`).join('')
    return `(?<![\\p{L}\\p{M}])${letters}${isUnfinished && index === words.length - 1 ? '' : '(?![\\p{L}\\p{M}])'}`
  })
  const runs: Run[] = []
  let end = 0
  for (const { 0: word, index } of folded(text).matchAll(new RegExp(patterns.join('|'), 'gu'))) {
    runs.push({ text: text.slice(end, index), isMatch: false })
    runs.push({ text: text.slice(index, (end = index + word.length)), isMatch: true })
  }
  return [...runs, { text: text.slice(end), isMatch: false }]
}
