import { foldForSearch } from '../../common/search'

export interface Run {
  text: string
  isMatch: boolean
}

const unspaced = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/

/** The folded text, and for each of its positions the stretch of the text that it stands for. */
function foldedWithPlaces(text: string): { folded: string; places: { start: number; end: number }[] } {
  let folded = ''
  const places: { start: number; end: number }[] = []
  for (const { 0: letter, index } of text.matchAll(/.[\p{M}\uff9e\uff9f]*/gsu)) {
    folded += foldForSearch(letter)
    while (places.length < folded.length) places.push({ start: index, end: index + letter.length })
  }
  return { folded, places }
}

/** The text in runs, with the words of a search marked. */
export function highlight(text: string, query: string): Run[] {
  const words = foldForSearch(query).match(/[\p{L}\p{M}\p{N}]+/gu)
  if (!words) return [{ text, isMatch: false }]
  const isUnfinished = /[\p{L}\p{M}]$/u.test(query)
  const patterns = words.map((word, index) => {
    if (unspaced.test(word)) return word
    return `(?<![\\p{L}\\p{M}])${word}${isUnfinished && index === words.length - 1 ? '' : '(?![\\p{L}\\p{M}])'}`
  })
  const { folded, places } = foldedWithPlaces(text)
  const runs: Run[] = []
  let end = 0
  for (const { 0: word, index } of folded.matchAll(new RegExp(patterns.join('|'), 'gu'))) {
    const start = Math.max(end, places[index].start)
    runs.push({ text: text.slice(end, start), isMatch: false })
    end = places[index + word.length - 1].end
    runs.push({ text: text.slice(start, end), isMatch: true })
  }
  return [...runs, { text: text.slice(end), isMatch: false }]
}
