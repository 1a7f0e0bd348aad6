import { baseLanguage } from '../text/language-tag'
import { type NumberWords, numberWords } from './number-words'
import { isOrdinalStop, numberPattern } from './tokens'

const maxDigits = 15
const currencies: Record<string, [one: string, many: string, hundredth: string, hundredths: string]> = {
  $: ['dollar', 'dollars', 'cent', 'cents'],
  '£': ['pound', 'pounds', 'penny', 'pence'],
  '€': ['euro', 'euros', 'cent', 'cents'],
  '¥': ['yen', 'yen', 'sen', 'sen']
}
const percentWords: Record<string, string> = {
  en: 'percent',
  de: 'Prozent',
  es: 'por ciento',
  fr: 'pour cent',
  it: 'per cento',
  nl: 'procent',
  pt: 'por cento'
}

/** Writes out the numbers in a text. Those that cannot be spelled in its language stay as they are. */
export function spellNumbers(text: string, tag: string): string {
  const language = baseLanguage(tag)
  const scale = '( (?:thousand|million|billion|trillion)\\b)?'
  const pattern = new RegExp(`(${numberPattern(language)})${scale}(\\s?%|\\.)?`, 'gu')
  return text.replace(pattern, (whole, number: string, scale = '', after = '', offset: number) => {
    const isOrdinal = isOrdinalStop(text, number, offset + number.length, language)
    const words = spellNumber(isOrdinal ? `${number}.` : number, language)
    if (words === undefined) return whole
    const scaled =
      scale && number[0] in currencies
        ? `${spellNumber(number.slice(1), language)}${scale} ${currencies[number[0]][1]}`
        : words + scale
    const percent = after.endsWith('%') && percentWords[language]
    const ending = percent ? ` ${percent}` : isOrdinal ? '' : after
    return gap(text[offset - 1]) + scaled + ending + (after ? '' : gap(text[offset + whole.length]))
  })
}

/** "B52" needs a space; Chinese and Japanese do not. */
function gap(neighbour = ''): string {
  return /[\p{Lu}\p{Ll}]/u.test(neighbour) ? ' ' : ''
}

/** The words for one number token, such as `1,200.5`, `$3`, `10:30`, `21st`, or German `3.`. */
export function spellNumber(token: string, language: string): string | undefined {
  const words = numberWords(language)
  if (!words) return undefined
  const number = asciiDigits(token).replace('−', '-').replace(/\s/g, '')
  try {
    if (language === 'en') return spellEnglish(number, words)
    if (number.endsWith('.')) return words.toOrdinal(number.slice(0, -1))
    return /^[-\d]/.test(number) ? spellPlain(number, words, language) : undefined
  } catch {
    // The library refuses what it has no word for, such as an ordinal of zero.
    return undefined
  }
}

/** Unicode keeps each script's digits in a run from zero to nine. */
export function asciiDigits(text: string): string {
  return text.replace(/(?!\d)\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0)!
    let zero = code
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--
    return String((code - zero) % 10)
  })
}

function spellPlain(number: string, words: NumberWords, language: string): string {
  const usesDecimalComma = (1.5).toLocaleString(language).includes(',')
  const grouped = usesDecimalComma
    ? /^-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/
    : /^-?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/
  const plain = grouped.test(number) ? number.replaceAll(usesDecimalComma ? '.' : ',', '') : number
  const decimal = usesDecimalComma ? plain.replace(',', '.') : plain
  if (!/^-?\d+(\.\d+)?$/.test(decimal)) {
    return plain
      .match(/\d+/g)!
      .map((part) => spellPlain(part.replace(/^0(?=\d$)/, ''), words, language))
      .join(' ')
  }
  const isCode = /^0\d/.test(decimal) || decimal.length > maxDigits
  return isCode ? digitByDigit(decimal, words) : words.toCardinal(decimal)
}

function digitByDigit(number: string, words: NumberWords): string {
  return number
    .match(/\d/g)!
    .map((digit) => words.toCardinal(digit))
    .join(' ')
}

function spellEnglish(number: string, words: NumberWords): string {
  if (number[0] in currencies) return englishMoney(number.slice(1), currencies[number[0]], words)
  const [, figure, ending] = /^(.*\d)(\D*)$/.exec(number)!
  if (/^(st|nd|rd|th)$/.test(ending)) return words.toOrdinal(figure.replaceAll(',', ''))
  if (ending) return spellEnglish(figure, words).replace(/y$/, 'ie').replace(/x$/, 'xe') + 's'
  const pair = /^([01]?\d|2[0-4]):([0-5]\d)$/.exec(figure) ?? /^(1[1-9]|20(?!0))(\d\d)$/.exec(figure)
  if (pair) {
    const [first, second] = [pair[1], pair[2]].map((part) => words.toCardinal(String(Number(part))))
    if (pair[2] === '00') return `${first} ${figure.includes(':') ? "o'clock" : 'hundred'}`
    return `${first} ${pair[2].startsWith('0') ? 'oh ' : ''}${second}`
  }
  const decimal = /^(-?[\d,]+)\.(\d+)$/.exec(figure)
  if (!decimal) return spellPlain(figure, words, 'en')
  const minus = /^-0+$/.test(decimal[1]) ? 'minus ' : ''
  return `${minus}${spellPlain(decimal[1].slice(minus ? 1 : 0), words, 'en')} point ${digitByDigit(decimal[2], words)}`
}

function englishMoney(amount: string, names: string[], words: NumberWords): string {
  const parts = /^([\d,]+)(?:\.(\d\d))?$/.exec(amount)
  if (!parts) return `${spellEnglish(amount, words)} ${names[1]}`
  const whole = `${spellPlain(parts[1], words, 'en')} ${names[parts[1] === '1' ? 0 : 1]}`
  const cents = Number(parts[2] ?? 0)
  if (cents === 0) return whole
  const change = `${words.toCardinal(String(cents))} ${names[cents === 1 ? 2 : 3]}`
  return parts[1] === '0' ? change : `${whole} ${change}`
}
