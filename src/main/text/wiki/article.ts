import type { DumpOptions } from '../../../common/contracts/corpus'
import { splitSentences } from '../sentences/split'
import { hasUnspacedScript } from '../tidy'
import type { Page, Site } from './dump'
import { hole } from './nesting'
import { wikiParagraphs } from './wikitext'

/** An aside in brackets can go without harming its sentence, and that is where most templates stand. */
const aside = / \([^()]{1,400}\)(?=[\s,.;:]|$)|（[^（）]{1,400}）/g
const markup = /[\ufffc{}[\]|<>=_*#\\~^]|''|&#?\w+;|:\/\/|www\.|\d ?px\b|\bISBN\b/
/** Punctuation that has lost its words, or stands where no writer puts it. */
const gap = / [,.)](?!\d|\.)|\( |[(（][,;:、，]|[,;:、，][,;:.)）、，。]|[(（「『“][)）」』”]|""|[–—] ?[,.]/
const start = /^["'\p{Pi}\p{Ps}»¿¡]*(?:[\p{Lu}\p{Lt}\p{Lo}\p{N}\p{sc=Geor}]|\p{Ll}\p{Lu})/u
const end = /(?<!\.\.| \.)\p{STerm}(?: ?["'\p{Pi}\p{Pf}\p{Pe}])*$/u
/** An aside or a reference on its own, and what is cut off where a list or an example starts. */
const fragment = /^\(.*\)\.?$|[:;] (\p{L}+ )?\d\.$|\b(e\.g|i\.e|cf|viz|vs)\.$|^[をがはに]、|^を/u
const writtenWithoutStops = /[\u0e00-\u0eff]/
const pairs = ['()', '（）', '「」', '『』', '《》']

function isBalanced(sentence: string): boolean {
  const count = (mark: string): number => sentence.split(mark).length - 1
  const quotes = sentence.match(/["“”„«»]/g)?.length ?? 0
  return quotes % 2 === 0 && pairs.every(([open, close]) => count(open) === count(close))
}

/** Whether this is a whole sentence of prose. A wiki has plenty, so any doubt drops it. */
function isWhole(sentence: string): boolean {
  if (markup.test(sentence) || gap.test(sentence) || fragment.test(sentence) || !start.test(sentence))
    return false
  if (writtenWithoutStops.test(sentence)) return sentence.length > 20
  const isLongEnough = hasUnspacedScript(sentence) ? sentence.length > 5 : sentence.split(' ', 3).length === 3
  return isLongEnough && end.test(sentence.slice(-10)) && isBalanced(sentence)
}

function mended(paragraph: string): string {
  if (!paragraph.includes(hole)) return paragraph
  // A hole right after a full stop is most likely a footnote. It then costs only the next sentence.
  return paragraph
    .replace(aside, (words) => (words.includes(hole) ? '' : words))
    .replace(/([.!?]["”)]?)\ufffc/g, `$1 ${hole}`)
}

/** The clean sentences of a page; none if it is no article or is outside the sizes asked for. */
export function articleSentences(
  page: Page,
  site: Site,
  language: string,
  sizes: DumpOptions = {}
): string[] {
  const { minPage = 0, minText = 0, maxText = Infinity } = sizes
  if (!page.isArticle || page.text.length < minPage) return []
  const sentences = wikiParagraphs(page.text, site.namespaces)
    .flatMap((paragraph) => splitSentences(mended(paragraph), language))
    .filter(isWhole)
  let characters = 0
  const kept = sentences.filter((sentence) => (characters += sentence.length) <= maxText)
  return characters < minText ? [] : kept
}
