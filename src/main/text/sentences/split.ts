import { primaryLanguage } from '../decode'
import { type SplitRules, splitRules } from './abbreviations'

/** A run of stops, with the quotes and brackets that close after it. French puts a space before "»". */
const stops = /([\p{STerm}…]+(?: \.(?= |$))*)(?: ?»(?= |$)|["'\p{Pf}\p{Pe}]|[“‘«‹](?= |$))*/gu
const greekStops = new RegExp(stops.source.replace('…', '…;'), 'gu')
/** Stops that need no space after them. */
const fullWidthStop = /[。！？｡]/
const opensWithMark = /^["'\p{Pi}\p{Pf}\p{Ps}¿¡\p{Pd} ]+/u
/** U+FFFC stands for words that are missing, as where a wiki had a template. */
const firstToken = /^[\p{L}\p{M}\p{N}\ufffc]+\.?/u
const hasWord = /[\p{L}\p{N}\ufffc]/u
const lastToken = /[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}.'’-]*$/u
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
  /** The sentence so far, without the stops, cut to `reach`. */
  before: string
  isWholeSentence: boolean
  stop: string
  closers: string
  after: string
}

function isInitial(word: string): boolean {
  // One capital, or one syllable of an Indian script.
  return /^(\p{Lu}|[\u0900-\u0dff]\p{M}{0,2})$/u.test(word)
}

/** "U.S", "a.m", "Ph.D", "J.-P": letters in ones and twos with stops between. */
function isDotted(word: string): boolean {
  return /^(\p{L}\p{M}*){1,2}(\.-?(\p{L}\p{M}*){1,2})+$/u.test(word)
}

function endsAfterNumber(number: string, gap: Gap, opensSentence: boolean, rules: SplitRules): boolean {
  // The number of an item in a list.
  if (gap.isWholeSentence && gap.before === number) return false
  if (!rules.dottedOrdinals || !/^(\d{1,3}|(\d{1,2}\.)+\d{1,2}|[IVX]+|\d{1,2}\.?[-–]\d{1,2})$/.test(number))
    return true
  const previous = gap.before.slice(0, -number.length).trimEnd().split(' ').pop() ?? ''
  return opensSentence && !rules.beforeOrdinals.has(previous.toLowerCase())
}

function endsAtFullStop(gap: Gap, next: string, rules: SplitRules): boolean {
  const word = lastToken.exec(gap.before)?.[0] ?? ''
  const opensSentence =
    rules.openers.has(next.toLowerCase()) ||
    (next.length > 3 && rules.openers.has(next.slice(0, -1).toLowerCase()) && next.endsWith('.'))
  if (/^[\d.–-]+$|^[IVX]{2,}$/.test(word)) return endsAfterNumber(word, gap, opensSentence, rules)
  const lastPart = word.slice(word.search(/[^'’-]*$/))
  const kindOf = (form: string): string | undefined =>
    rules.kinds.get(form) ?? rules.kinds.get(form.toLowerCase())
  const kind = kindOf(word) ?? (/-\p{Lu}/u.test(word) ? kindOf(lastPart) : undefined)
  const isCapital = isInitial(word) || /^\p{Lu}\.?-\p{Lu}$/u.test(word)
  if (kind === 'leading' && !isCapital) return false
  if (kind === 'numbering' && /^\p{N}/u.test(next)) return false
  // In English, "I" after a word in lower case is the pronoun: "So do I."
  if (
    word === 'I' &&
    rules.openers.has('i') &&
    /(^| )\p{Ll}\S* I$/u.test(gap.before) &&
    !/^\p{Lu}\.$/u.test(next)
  )
    return true
  if (kind === 'ambiguous' || kind === 'leading' || isCapital || isDotted(word)) {
    return opensSentence || (kind === 'ambiguous' && rules.openers.size === 0 && /^\p{Lu}/u.test(next))
  }
  // A letter and a stop on each side: "z. B.", "т. е.".
  const isSpacedPair =
    /^\p{L}$/u.test(word) && (/^\p{L}\.$/u.test(next) || /(^| )\p{L}\. \p{L}$/u.test(gap.before))
  return !isSpacedPair || opensSentence
}

function endsSentence(gap: Gap, rules: SplitRules): boolean {
  const { stop, closers, after } = gap
  const isUnspaced =
    fullWidthStop.test(stop) || (/[!?]/.test(stop) && /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u.test(after))
  // In 「はい。」と言った the sentence goes on after the quotation.
  if (isUnspaced)
    return (
      !/^[、，,]/.test(after) &&
      !(closers !== '' && /^(\p{sc=Hira}|的)/u.test(after)) &&
      !/^(と[言い思聞、]|って)/.test(stop.endsWith('。') ? '' : after)
    )
  if (!after.startsWith(' ')) return /[।॥۔።။]/.test(stop)
  const next = firstToken.exec(after.replace(opensWithMark, ''))?.[0]
  if (next === undefined) return !/^ [,;:)\]]/.test(after)
  // Georgian letters count as lower case, but no sentence starts with a capital.
  if (/^(?!\p{sc=Geor})\p{Ll}/u.test(next) && !/^\p{Ll}\p{Lu}/u.test(next)) return false
  if (stop !== '.') return !/…|\.\.|\. \./.test(stop) || (/^\p{Lu}/u.test(next) && next !== 'I')
  return closers !== '' && !/^[)\]]/.test(closers) ? true : endsAtFullStop(gap, next, rules)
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
  const language = primaryLanguage(languageTag)
  const pattern = language === 'el' ? greekStops : stops
  const sentences: string[] = []
  let asides: [number, number][] | undefined
  let aside = 0
  let start = 0
  pattern.lastIndex = 0
  for (let match; (match = pattern.exec(text)) && pattern.lastIndex < text.length;) {
    const end = pattern.lastIndex
    asides ??= findAsides(text)
    while (aside < asides.length && asides[aside][1] < end) aside++
    if (aside < asides.length && asides[aside][0] < end) continue
    const gap = {
      before: text.slice(Math.max(start, match.index - reach), match.index).trimStart(),
      isWholeSentence: match.index - start <= reach,
      stop: match[1],
      closers: match[0].slice(match[1].length),
      after: text.slice(end, end + reach)
    }
    if (!hasWord.test(gap.before) || !hasWord.test(gap.after)) continue
    if (!endsSentence(gap, splitRules(language))) continue
    sentences.push(text.slice(start, end).trim())
    start = end
  }
  const rest = text.slice(start).trim()
  return rest === '' ? sentences : [...sentences, rest]
}
