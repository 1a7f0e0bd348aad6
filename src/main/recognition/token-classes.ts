import type { Tokenizer } from './tokenizer'

/** Which tokens sound alike, and which make no sound. A speaker says neither capitals nor commas. */
export class TokenClasses {
  /** Punctuation and spaces. */
  readonly silent: number[] = []
  private readonly silentMask: Uint8Array
  private readonly alike: number[][] = []

  constructor(tokenizer: Tokenizer, count: number) {
    const bySound = new Map<string, number[]>()
    this.silentMask = new Uint8Array(count)
    for (let id = 0; id < count; id++) {
      const text = tokenizer.decode([id])
      if (/^[\p{P}\s]+$/u.test(text)) {
        this.silent.push(id)
        this.silentMask[id] = 1
      } else if (!text.includes('\uFFFD')) {
        const sound = text.trim().toLowerCase()
        if (!bySound.has(sound)) bySound.set(sound, [])
        this.alike[id] = bySound.get(sound)!
        this.alike[id].push(id)
      }
    }
  }

  isSilent(id: number): boolean {
    return this.silentMask[id] === 1
  }

  /** The token itself, and those that differ from it only by capitals or a space. */
  alikeTo(id: number): number[] {
    return this.alike[id] ?? [id]
  }
}
