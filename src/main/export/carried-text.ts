import type { Format } from './formats/format'

export interface CarriedText {
  text: string
  /** What had to go, in words or as written, each once. */
  replaced: string[]
}

const names: Record<string, string> = {
  '\n': 'line break',
  '\r': 'line break',
  '\t': 'tab',
  '\u00a0': 'no-break space'
}

function nameOf(characters: string): string {
  const code = characters.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
  return names[characters] ?? (/^[!-~]+$/.test(characters) ? `"${characters}"` : `U+${code}`)
}

/** The text with a space for whatever the format cannot carry. */
export function carriedText(original: string, { cannotCarry }: Pick<Format, 'cannotCarry'>): CarriedText {
  const found = cannotCarry && original.match(cannotCarry)
  if (!found) return { text: original.trim(), replaced: [] }
  const text = original.replace(cannotCarry, ' ').replace(/ {2,}/g, ' ').trim()
  return { text, replaced: [...new Set(found.map(nameOf))] }
}
