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
export function findWrapWidth(lines: string[], isForced = false): number | undefined {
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

/** Decides whether a hyphen at the end of a line belongs to the word, by how the text spells words elsewhere. */
function hyphenJudge(lines: string[]): (before: string, after: string) => boolean {
  const sample = lines
    .slice(0, 20 * sampleLines)
    .join('\n')
    .toLowerCase()
  const words = new Set(sample.replace(/\p{L}{1,40}-\n\s*\p{L}+/gu, ' ').match(/[\p{L}\p{M}-]+/gu))
  return (before, after) =>
    !words.has(before + after) &&
    (words.has(`${before}-${after}`) || (words.has(before) && words.has(after)) || !isSplit(before))

  // Typesetters hyphenate often; an editor breaks at a hyphen only where the word has one.
  function isSplit(before: string): boolean {
    return !words.has(before) && !commonFirstParts.has(before)
  }
}

const commonFirstParts = new Set(
  'well self half non ill all ex co anti semi twenty thirty forty fifty sixty seventy eighty ninety'.split(
    ' '
  )
)

/** The paragraphs of text that was wrapped at `width`. */
export function* unwrap(lines: string[], width: number): Generator<string> {
  let keepsHyphen: ReturnType<typeof hyphenJudge> | undefined
  let parts: string[] = []
  for (let at = 0; at < lines.length; at++) {
    const line = tidy(lines[at])
    if (line === '') continue
    const next = lines[at + 1] ?? ''
    const runsOn = /^\s*\p{Ll}/u.test(next) && !sentenceEnd.test(line)
    const isLast = next.trim() === '' || (bullet.test(next) && bullet.test(parts[0] ?? line))
    // Text with no empty lines is one endless paragraph, so it is also cut after a sentence now and then.
    const isEnough = parts.length > 200 && /[\p{L}]{6}[.!?]$|[。।]$/u.test(line)
    if (isLast || isEnough || !(runsOn || isFull(lines[at], next, width))) {
      yield [...parts, line].join('')
      parts = []
      continue
    }
    const before = /(\p{L}+)-$/u.exec(line.slice(-60))?.[1]
    const after = /^\s*(\p{Ll}+)/u.exec(next)?.[1]
    if (lines[at].trimEnd().endsWith('\u00ad')) parts.push(line)
    else if (before && after && !/^(and|or|und|oder|bzw)$/.test(after)) {
      keepsHyphen ??= hyphenJudge(lines)
      parts.push(keepsHyphen(before.toLowerCase(), after) ? line : line.slice(0, -1))
    } else if (before && !after) parts.push(line)
    else parts.push(joinLines(line, next.trimStart().slice(0, 1)).slice(0, -1))
  }
  if (parts.length > 0) yield parts.join('').trim()
}
