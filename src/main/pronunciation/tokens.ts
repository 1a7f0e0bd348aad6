import { baseLanguage } from '../text/language-tag'
import type { TokenKind } from './utterance'

export interface RawToken {
  text: string
  offset: number
  kind: TokenKind
  /** Kana or pinyin, where the spelling does not tell. */
  reading?: string
  /** Where the segmenter knows. */
  isFunction?: boolean
}

/** Cuts a run of letters from a script without spaces into words, which joined give the run again. */
export type Segmenter = (run: string) => Pick<RawToken, 'text' | 'reading' | 'isFunction'>[]

const letter = String.raw`[\p{L}\p{M}]`
const unspaced = String.raw`\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}`
const initials = String.raw`(?:[\p{Lu}\p{Ll}]\.){2,}`
const word = String.raw`\p{L}${letter}*(?:['’·\u00ad\u200c\u200d]${letter}+)*`
const digits = String.raw`\p{Nd}+(?:[.,:]\p{Nd}+|[\u00a0\u202f]\d{3}(?!\d))*`
const englishEnding = String.raw`(?:(?:st|nd|rd|th|['’]?s)(?!\p{L}))?`
const sign = String.raw`(?:(?<![^\s(])[-−](?=\d))?`
const punctuation = String.raw`\.{2,}|-{2,}|(?![#%&*/@\\_§¶†‡•‰％＆＊／＠])[\p{P}\x60´]`
const hyphenated = new RegExp(`^${word}(?:-${word})+`, 'u')
const maxCompoundLength = 100
const hasUnspaced = new RegExp(`[${unspaced}]`, 'u')
const scriptRuns = new RegExp(`[${unspaced}][${unspaced}\\p{M}]*|[^${unspaced}]+`, 'gu')

/** Abbreviations that stand before a name or a number, so that their full stop ends no phrase. */
const titles = new Set(
  `mr mrs ms dr st prof rev gen col capt lt sgt mt jr sr vs messrs hr fr nr bzw ca mme mlle sra dott sig doç`.split(
    ' '
  )
)
const ordinalsTakeStop = new Set('cs da de et fi fo hr hu is lv nb nn no pl sk sl sr tr'.split(' '))

export function numberPattern(language: string): string {
  return `${sign}[$£€¥]?${digits}${language === 'en' ? englishEnding : ''}`
}

/** Whether the full stop at `stop` makes an ordinal of `number`, as in "am 3. Mai". */
export function isOrdinalStop(text: string, number: string, stop: number, language: string): boolean {
  return (
    ordinalsTakeStop.has(language) &&
    /^\d{1,2}$/.test(number) &&
    /^\. \p{L}/u.test(text.slice(stop, stop + 3))
  )
}

export class Tokeniser {
  private readonly pattern: RegExp
  private readonly language: string

  constructor(
    tag: string,
    private readonly segment: Segmenter,
    /** Whether a dictionary has this word. */
    private readonly isListed: (word: string) => boolean
  ) {
    this.language = baseLanguage(tag)
    const tone = /^(zh-Latn|yue|hak)/.test(tag) ? '(?:(?<=[a-z])[1-6])?' : ''
    const parts = [
      `(${initials}|${word}${tone})`,
      `(${numberPattern(this.language)})`,
      `(${punctuation})`,
      String.raw`[^\s\p{Cf}]`
    ]
    this.pattern = new RegExp(parts.join('|'), 'gu')
  }

  /** A hyphen parts words, unless a dictionary has them together. The full stop of a title or an initial is no token. */
  split(text: string): RawToken[] {
    const { pattern } = this
    const tokens: RawToken[] = []
    const needsSegmenting = hasUnspaced.test(text)
    pattern.lastIndex = 0
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const kind = match[1] ? 'word' : match[2] ? 'number' : match[3] ? 'punctuation' : 'symbol'
      const token: RawToken = { text: match[0], offset: match.index, kind }
      if (kind === 'word' && text[pattern.lastIndex] === '-') {
        token.text = this.listedCompound(text, token.offset) ?? token.text
        pattern.lastIndex = token.offset + token.text.length
      }
      if (text[pattern.lastIndex] === '.' && this.ownsStop(text, token, pattern.lastIndex)) {
        if (kind === 'number') token.text += '.'
        pattern.lastIndex++
      }
      if (kind === 'word' && needsSegmenting) this.addSegments(tokens, token)
      else tokens.push(token)
    }
    return tokens
  }

  private listedCompound(text: string, offset: number): string | undefined {
    const compound = hyphenated.exec(text.slice(offset, offset + maxCompoundLength))?.[0]
    return compound !== undefined && this.isListed(compound) ? compound : undefined
  }

  private ownsStop(text: string, { text: before, kind }: RawToken, stop: number): boolean {
    if (kind === 'number') return isOrdinalStop(text, before, stop, this.language)
    if (kind !== 'word' || !/^ ?[\p{L}\d]/u.test(text.slice(stop + 1, stop + 3))) return false
    return (
      titles.has(before.toLowerCase()) ||
      /^(?!I)\p{Lu}$/u.test(before) ||
      /^ \p{Ll}/u.test(text.slice(stop + 1, stop + 3))
    )
  }

  private addSegments(tokens: RawToken[], { text, offset }: RawToken): void {
    for (const run of text.match(scriptRuns) ?? []) {
      for (const segment of hasUnspaced.test(run) ? this.segment(run) : [{ text: run }]) {
        tokens.push({ ...segment, offset, kind: 'word' })
        offset += segment.text.length
      }
    }
  }
}
