import type { Lines } from '../lines'
import { joinLines, tidy } from '../tidy'

const sampleLines = 5000
const narrowest = 24
const widest = 240
const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]/g
const sentenceEnd = /[\p{STerm}…]["'\p{Pi}\p{Pf}\p{Pe}_*]*$/u
const bullet = /^\s*(?:[-*•‣◦]|\d{1,3}[.)])\s/

/** Columns in a fixed-width font, where Chinese, Japanese and Korean characters take two. */
function columnsOf(line: string): number {
  return line.trimEnd().length + (line.match(wide)?.length ?? 0)
}

/** Whether the line ended because the next word had no room. Editors leave some slack. */
function isFull(line: string, next: string, width: number): boolean {
  const nextWord = /^[^\s\u2e80-\ua4cf]*/.exec(next.trimStart())?.[0] ?? ''
  return columnsOf(line) + 1 + Math.max(2, nextWord.length) > width * 0.85
}

const quantile = (values: number[], share: number): number =>
  [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) * share + 0.5)]

/** The width at which the text was hard-wrapped, or nothing if its lines are sentences or paragraphs. */
export function findWrapWidth(lines: Lines, isForced = false): number | undefined {
  const sample = lines.slice(0, sampleLines)
  const filled = sample.filter((line) => line.trim() !== '')
  const breaks = [...sample.keys()].filter(
    (at) => sample[at].trim() !== '' && sample[at + 1]?.trim() && !sentenceEnd.test(sample[at].trimEnd())
  )
  if (breaks.length === 0) return isForced ? narrowest : undefined
  const width = quantile(
    breaks.map((at) => columnsOf(sample[at])),
    0.9
  )
  if (isForced) return width

  const full = breaks.filter((at) => isFull(sample[at], sample[at + 1], width))
  const longer = filled.filter((line) => columnsOf(line) > width * 1.15 + 8)
  const ended = filled.filter((line) => /\p{STerm}/u.test(line))
  const startsWith = (letter: RegExp): number =>
    full.filter((at) => letter.test(sample[at + 1].trimStart())).length
  const [lower, upper] = [startsWith(/^\p{Ll}/u), startsWith(/^\p{Lu}/u)]
  // Where there are no capitals, a sentence that ends in the middle of a line shows that lines run on.
  const endsInside = filled.filter((line) => /\p{STerm}\P{L}*\p{L}/u.test(line))
  const runsOn =
    lower + upper > full.length / 2 ? lower >= upper / 3 : endsInside.length > 0 || full.length > 9
  const isWrapped =
    width >= narrowest &&
    width <= widest &&
    full.length >= breaks.length * 0.6 &&
    longer.length <= filled.length / 20 &&
    ended.length >= filled.length / 10 &&
    runsOn
  return isWrapped ? width : undefined
}

type HyphenJudge = (before: string, after: string) => boolean

const brokenWord = /(\p{L}{1,40})-\s*\n\s*(\p{L}+)/gu
const wordEnding =
  /^(ings?|[st]ions?|ments?|ness|ly|ed|ers?|ous|able|ity|ities|ance|ence|ture|ung|ungen|en|lich|keit|heit)$/

/**
 * Tells whether a hyphen at the end of a line belongs to its word. A typesetter breaks any word, an editor only
 * one that has a hyphen, and how the text spells such words elsewhere shows which was at work.
 */
function hyphenJudge(lines: Lines): HyphenJudge {
  const sample = lines
    .slice(0, 10 * sampleLines)
    .join('\n')
    .toLowerCase()
  const words = new Set(sample.replace(brokenWord, ' ').match(/[\p{L}\p{M}-]+/gu))
  const isPlain: HyphenJudge = (before, after) => words.has(before + after) || wordEnding.test(after)
  const isCompound: HyphenJudge = (before, after) => words.has(`${before}-${after}`)
  const broken = [...sample.matchAll(brokenWord)]
  const countOf = (test: HyphenJudge): number =>
    broken.filter(([, before, after]) => test(before, after)).length
  const isTypeset = countOf(isPlain) > countOf(isCompound)
  return (before, after) =>
    isCompound(before, after) ||
    (!isPlain(before, after) && (!isTypeset || (words.has(before) && words.has(after))))
}

/** A line as it stands in its paragraph, with the space that follows it, if any. */
function runningOn(raw: string, next: string, judge: () => HyphenJudge): string {
  const line = tidy(raw)
  if (raw.trimEnd().endsWith('\u00ad')) return line
  const before = /(\p{L}+)-$/u.exec(line.slice(-60))?.[1]
  const after = /^\s*(\p{Ll}+)/u.exec(next)?.[1]
  if (before && !after) return line
  // "pre- and post-war" keeps both its hyphen and its space.
  if (!before || !after || /^(and|or|und|oder|bzw)$/.test(after))
    return joinLines(line, next.trimStart()[0]).slice(0, -1)
  return judge()(before.toLowerCase(), after) ? line : line.slice(0, -1)
}

/** The paragraphs of text that was wrapped at `width`. */
export function* unwrap(lines: Lines, width: number): Generator<string> {
  let judge: HyphenJudge | undefined
  let parts: string[] = []
  for (let at = 0; at < lines.length; at++) {
    const raw = lines.at(at)!
    const line = tidy(raw)
    if (line === '') continue
    const next = lines.at(at + 1) ?? ''
    const isFinished = sentenceEnd.test(line.slice(-10))
    const isLast = tidy(next) === '' || (bullet.test(next) && bullet.test(parts[0] ?? line))
    // Text with no empty lines is one endless paragraph, so it is also cut after a sentence now and then.
    const isEnough = parts.length > 200 && /\p{L}{6}[.!?]$|[。।]$/u.test(line.slice(-10))
    const goesOn = (!isFinished && /^\s*\p{Ll}/u.test(next)) || isFull(raw, next, width)
    if (goesOn && !isLast && !isEnough) {
      parts.push(runningOn(raw, next, () => (judge ??= hyphenJudge(lines))))
    } else {
      yield [...parts, line].join('')
      parts = []
    }
  }
}
