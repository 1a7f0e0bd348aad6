import type { SplitRules, StopKind } from './abbreviations'

/** What stands around a full stop that a capital, a digit or a letter without case follows. */
export interface FullStop {
  /** The end of the sentence so far, without the stop. */
  before: string
  /** The following word, with its own full stop if it has one. */
  next: string
}

const lastToken = /[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}.'’-]*$/u
const numeral = /^[\p{Nd}.-]+$|^[IVX]{2,}$/u
/** A year is too long to be an ordinal. */
const possibleOrdinal = /^(\d{1,3}|(\d{1,2}\.)+\d{1,2}|[IVX]+|\d{1,2}\.?-\d{1,2})$/
/** A capital, two with a hyphen, or one syllable of an Indian script. */
const initial = /^(\p{Lu}(\.?-\p{Lu})?|[\u0900-\u0dff]\p{M}{0,2})$/u
/** "U.S", "a.m", "Ph.D": letters in ones and twos with stops between. */
const dotted = /^(\p{L}\p{M}*){1,2}(\.-?(\p{L}\p{M}*){1,2})+$/u
/** "Bvt", "Msgr": no word is written so, in languages that write their vowels. */
const withoutVowels = /^(?!Hm|Sh|Ps|Br|Gr|Ts|Pf)[B-DF-HJ-NP-TV-XZ][b-df-hj-np-tv-xz]{1,3}$/
const pronounI =
  /\b(am|was|do|did|have|had|will|would|shall|should|can|could|than|as|and|or|not|is|said|thought) I$/i
const virama = /[\u094d]$/

function kindOf(word: string, { kinds }: SplitRules): StopKind {
  // "Ex-Gov." is judged by its last part.
  const forms = [word, word.toLowerCase(), word.replace(virama, ''), word.replace(/^.*-(?=\p{Lu})/u, '')]
  const listed = forms.map((form) => kinds.get(form)).find((kind) => kind !== undefined)
  // "V." is more often an initial than "versus".
  if (/^\p{Lu}$/u.test(word)) return 'ambiguous'
  if (listed) return listed
  return initial.test(word) || dotted.test(word) || withoutVowels.test(word) ? 'ambiguous' : 'word'
}

function opensSentence(next: string, { openers }: SplitRules): boolean {
  // "A." and "I." are initials, but "No." is a sentence.
  return openers.has((next.length > 2 ? next.replace(/\.$/, '') : next).toLowerCase())
}

function endsAfterNumber(number: string, { before, next }: FullStop, rules: SplitRules): boolean {
  const isListNumber = before === number
  if (isListNumber) return false
  if (!rules.dottedOrdinals || !possibleOrdinal.test(number)) return true
  const previous = before.slice(0, -number.length).trimEnd().split(' ').pop() ?? ''
  return opensSentence(next, rules) && !rules.beforeOrdinals.has(previous.toLowerCase())
}

/** "z. B.", "т. е.": single letters, each with a stop. */
function isSpacedAbbreviation(word: string, { before, next }: FullStop): boolean {
  return /^\p{L}$/u.test(word) && (/^\p{L}\.$/u.test(next) || /(^| )\p{L}\. \p{L}$/u.test(before))
}

/** Whether a full stop ends its sentence, rather than an abbreviation, an initial or an ordinal. */
export function endsAtFullStop(stop: FullStop, rules: SplitRules): boolean {
  const word = lastToken.exec(stop.before)?.[0] ?? ''
  if (numeral.test(word)) return endsAfterNumber(word, stop, rules)
  if (pronounI.test(stop.before)) return !/^\p{Lu}\.$/u.test(stop.next)
  if (isSpacedAbbreviation(word, stop)) {
    const whole = /(\p{L}\. )*\p{L}$/u.exec(stop.before)![0].replaceAll(' ', '')
    return kindOf(whole, rules) !== 'leading' && opensSentence(stop.next, rules)
  }
  switch (kindOf(word, rules)) {
    case 'leading':
      return false
    case 'numbering':
      return !/^\p{N}/u.test(stop.next)
    case 'trailing':
      return /^\p{Lu}/u.test(stop.next)
    case 'ambiguous':
      return opensSentence(stop.next, rules)
    case 'word':
      return true
  }
}
