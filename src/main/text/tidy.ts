/* eslint-disable no-control-regex -- control characters are what is removed */
const otherLineEnds = /\r{1,2}\n|[\r\v\f\u0085\u2028\u2029]/g
/** A terminal's colour codes, other control characters but the tab, and byte-order marks. */
const debris = /\x1b\[[\d;]*[A-Za-z]|[\0-\x08\x0e-\x1f\x7f-\x9f\ufeff]/g
/* eslint-enable no-control-regex */

/** Composed (NFC), with "\n" line ends and no control characters but tabs. */
export function normaliseText(raw: string): string {
  return raw.replace(otherLineEnds, '\n').replace(debris, '').normalize('NFC')
}

/** Soft hyphens, word joiners and direction overrides. The joiners that scripts need (U+200C, U+200D) stay. */
const invisible = /[\u00ad\u2060\ufeff\u200e\u200f\u202a-\u202e\u2066-\u2069]/g
/** A zero-width space parts words only in the scripts of South-East Asia. */
const idleZeroWidthSpace = /(?<![\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])\u200b/g
const ligature = /[\ufb00-\ufb06]/g
const needsTidying = /[^\S ]| {2}|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufb00-\ufb06]/

/** One line with single plain spaces and nothing invisible, so that texts that look alike are alike. */
export function tidy(text: string): string {
  if (!needsTidying.test(text)) return text.trim()
  return text
    .replace(invisible, '')
    .replace(idleZeroWidthSpace, '')
    .replace(ligature, (letters) => letters.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim()
}

const unspaced = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\uff01-\uff60]/u

/** Whether the text has Chinese or Japanese writing, which puts no spaces between words. */
export function hasUnspacedScript(text: string): boolean {
  return unspaced.test(text)
}

/** Joins two lines of one paragraph. */
export function joinLines(first: string, second: string): string {
  const tight = hasUnspacedScript(first.slice(-1)) || hasUnspacedScript(second.slice(0, 1))
  return tight ? first + second : `${first} ${second}`
}
