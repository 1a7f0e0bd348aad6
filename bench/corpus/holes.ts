import { decodeHTML } from 'entities'
import { parsePage, rawPages, readSite } from '../../src/main/text/wiki/dump'

/*
 * A referee for wiki sentences that shares no code with the cleaner. It notes the letters on both sides of every
 * template or formula that stands between spaces, as a word does, and looks for sentences in which they meet.
 */

const contextLetters = 12
const gap = '\ue000'
const markup = /[{}[\]|<>]|''|==|&\w+;|https?:|\d+px|__|\(\s*[,;]?\s*\)|\s,|,,/

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{M}\p{N}]/gu, '')

function withGaps(wikitext: string): string {
  let text = wikitext
    .replace(/\{\{sfn[^{}]*\}\}/gi, '')
    .replace(/<!--.*?-->|<ref[^>]*\/>|<ref.*?<\/ref>/gs, '')
    .replace(/<(math|chem).*?<\/\1>/gs, gap)
  for (let depth = 0; depth < 8; depth++) text = text.replace(/\{\{[^{}]*\}\}/g, gap)
  return decodeHTML(text.replace(/\[\[(?:[^|\][]*\|)?([^\][|]*)\]\]/g, '$1').replace(/'{2,}/g, ''))
}

/** Returns a test for whether a sentence from this dump has markup or a hole. */
export async function faultFinder(dump: string): Promise<(sentence: string) => boolean> {
  const site = await readSite(dump)
  const closedUp = new Set<string>()
  const starts = new Set<string>()
  const ends = new Set<string>()
  for await (const { xml } of rawPages(dump)) {
    for (const line of withGaps(parsePage(xml, site, dump).text).split('\n')) {
      for (const { index } of line.matchAll(new RegExp(`(?<=^|\\s)${gap}(?=[\\s,.;:])`, 'g'))) {
        const [left, right] = [line.slice(Math.max(0, index - 60), index), line.slice(index + 1, index + 60)]
        const [before, after] = [
          lettersOf(left).slice(-contextLetters),
          lettersOf(right).slice(0, contextLetters)
        ]
        const isFirst = /(^|[.!?]["”]?\s*)$/.test(left)
        if (isFirst && /^\s*[\p{Ll}\p{N},]/u.test(right))
          starts.add(lettersOf(right).slice(0, 2 * contextLetters))
        else if (!isFirst && right.startsWith('.')) ends.add(lettersOf(left).slice(-2 * contextLetters))
        else if (!isFirst) closedUp.add(before + after)
      }
    }
  }
  const width = 2 * contextLetters
  return (sentence) => {
    const letters = lettersOf(sentence)
    if (markup.test(sentence) || starts.has(letters.slice(0, width)) || ends.has(letters.slice(-width)))
      return true
    return Array.from(letters, (_, at) => letters.slice(at, at + width)).some(
      (part) => part.length === width && closedUp.has(part)
    )
  }
}
