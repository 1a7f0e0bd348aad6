const maxBytes = 120

/** On Windows these name a device in every folder. */
export function isDeviceName(name: string): boolean {
  return /^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(\.|$)/i.test(name)
}

/**
 * Turns any text into a file name, without extension, that Linux, macOS and Windows all accept and that no
 * shell or trainer's list needs to quote. Letters of every script are kept.
 */
export function safeFileName(text: string): string {
  const cleaned = text.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_')
  const letters = [...cleaned].slice(0, maxBytes)
  while (Buffer.byteLength(letters.join('')) > maxBytes) letters.pop()
  const name = letters.join('').replace(/^[.-]+|\.+$/g, '_') || '_'
  return isDeviceName(name) ? `_${name}` : name
}

/** Hands out safe names that differ from each other even where the file system ignores case. */
export class UniqueNames {
  private readonly taken = new Set<string>()

  claim(text: string): string {
    const base = safeFileName(text)
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? base : `${base}_${copy}`
      const folded = name.toLowerCase().toUpperCase()
      if (this.taken.has(folded)) continue
      this.taken.add(folded)
      return name
    }
  }
}
