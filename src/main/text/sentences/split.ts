import { baseLanguage } from '../language-tag'
import { type SplitRules, splitRules } from './abbreviations'
import { endsAtFullStop } from './full-stop'

/** A run of stops, with the quotes and brackets that close after it. French puts a space before "»". */
const stops = /([\p{STerm}…]+(?: \.(?= |$))*)(?: ?»(?= |$)|["'\p{Pf}\p{Pe}]|[“‘«‹](?= |$))*/gu
/** Greek asks with a semicolon. */
const greekStops = new RegExp(stops.source.replace('…', '…;'), 'gu')
const fullWidthStop = /[。！？｡]/
/** Stops of other scripts that writers often set without a space. */
const tightStop = /[।॥۔؟።။]/
const ellipsis = /…|\. ?\./
const openingMarks = /^["'\p{Pi}\p{Pf}\p{Ps}„¿¡\p{Pd} ]+/u
/** U+FFFC stands for words that are missing, as where a wiki had a template. */
const firstToken = /^[\p{L}\p{M}\p{N}\ufffc]+\.?/u
const hasWord = /[\p{L}\p{N}\ufffc]/u
/** Georgian letters count as lower case, but no sentence starts with a capital. "iPhone" may start one. */
const lowerCaseWord = /^(?!\p{sc=Geor})\p{Ll}(?!\p{Lu})/u
const speechVerbs =
  'said asked cried called answered replied shouted whispered exclaimed murmured demanded inquired'
/** What follows a quotation in one sentence with it: "Why?" Tom asked. */
const speechTag = new RegExp(`^ (\\p{Lu}\\p{L}*\\.? ){1,3}(${speechVerbs.replaceAll(' ', '|')})\\b`, 'u')
const unspacedSpeechTag = /^(\p{sc=Hira}|的|[^。，：“]{1,8}[说說道问問喊答][。，])/u

const brackets: Record<string, string> = {
  '(': ')',
  '（': '）',
  '「': '」',
  '『': '』',
  '《': '》',
  '“': '”',
  '[': ']'
}
const openingBracket = /[(（「『《“[]/g

/** How far to look around a stop. It keeps the work linear on text that never ends a sentence. */
const reach = 60
/** A longer aside or quotation is split like any other text. */
const longestAside = 160

interface Gap {
  before: string
  stop: string
  closers: string
  after: string
}

function endsUnspacedSentence({ stop, closers, after }: Gap): boolean {
  if (/^[、，,]/.test(after)) return false
  if (closers !== '') return !unspacedSpeechTag.test(after)
  if (stop.endsWith('。')) return true
  // After "Yahoo!" or an unquoted question, a particle carries the sentence on.
  return fullWidthStop.test(stop)
    ? !/^(と[言い思聞、]|って|[をがの])/.test(after)
    : !/^\p{sc=Hira}/u.test(after)
}

function endsSentence(gap: Gap, rules: SplitRules, hasCapitals: boolean): boolean {
  const { before, stop, closers, after } = gap
  const isAmongUnspaced =
    /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]$/u.test(before) && /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u.test(after)
  if (fullWidthStop.test(stop) || (isAmongUnspaced && !ellipsis.test(stop))) return endsUnspacedSentence(gap)
  if (!after.startsWith(' ')) return tightStop.test(stop)
  const next = firstToken.exec(after.replace(openingMarks, ''))?.[0]
  if (next === undefined) return !/^ [,;:)\]]/.test(after)
  if (lowerCaseWord.test(next) && (hasCapitals || closers !== '')) return false
  if (ellipsis.test(stop)) return /^\p{Lu}/u.test(next) && next !== 'I'
  if (stop !== '.') return closers === '' || !speechTag.test(after)
  const closesQuotation = /^[^)\]]/.test(closers)
  return closesQuotation || endsAtFullStop({ before, next }, rules)
}

/** The stretches inside brackets and short Chinese and Japanese quotations, where no sentence ends. */
function findAsides(text: string): [start: number, end: number][] {
  const asides: [number, number][] = []
  openingBracket.lastIndex = 0
  for (let open; (open = openingBracket.exec(text));) {
    const window = text.slice(open.index, open.index + longestAside)
    const length = window.indexOf(brackets[open[0]])
    if (length < 0 || (open[0] === '“' && !fullWidthStop.test(window.slice(0, length)))) continue
    asides.push([open.index, open.index + length])
    openingBracket.lastIndex = open.index + length
  }
  return asides
}

/** The sentences of one tidy paragraph, in a language given by its tag. Together they are the whole paragraph. */
export function splitSentences(text: string, languageTag: string): string[] {
  const language = baseLanguage(languageTag)
  const pattern = language === 'el' ? greekStops : stops
  const sentences: string[] = []
  let asides: [number, number][] | undefined
  let hasCapitals: boolean | undefined
  let aside = 0
  let start = 0
  pattern.lastIndex = 0
  for (let match; (match = pattern.exec(text)) && pattern.lastIndex < text.length;) {
    const end = pattern.lastIndex
    asides ??= findAsides(text)
    hasCapitals ??= /\p{Lu}/u.test(text)
    while (aside < asides.length && asides[aside][1] < end) aside++
    if (aside < asides.length && asides[aside][0] < end) continue
    const gap = {
      before: text.slice(Math.max(start, match.index - reach), match.index).trimStart(),
      stop: match[1],
      closers: match[0].slice(match[1].length),
      after: text.slice(end, end + reach)
    }
    if (!hasWord.test(gap.before) || !hasWord.test(gap.after)) continue
    if (!endsSentence(gap, splitRules(language), hasCapitals)) continue
    sentences.push(text.slice(start, end).trim())
    start = end
  }
  const rest = text.slice(start).trim()
  return rest === '' ? sentences : [...sentences, rest]
}
