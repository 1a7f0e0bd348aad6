import type { Syllable } from '../../common/phones'
import { occurrences } from '../../common/statistics'
import { type Espeak, PHONEMES_END, PHONEMES_START } from './espeak'

const stressMarks = ['', "'", ',']

/** Has eSpeak say given phones. It takes them only by its own ASCII names, which are learnt from what it says. */
export class PhonemeInput {
  private names?: Map<string, string>

  constructor(
    private readonly espeak: Espeak,
    private readonly probes: () => string[]
  ) {}

  /** Text for `synthesize`; nothing if eSpeak's name for one of the phones is not known, as with tones. */
  textFor(syllables: readonly Syllable[]): string | undefined {
    const names = (this.names ??= this.learnNames())
    // A rare phone is often two common ones that eSpeak joins, such as əl.
    const partsOf = (phone: string): string[] =>
      names.has(phone) ? [phone] : (phone.match(/.[ː\p{M}]*/gu) ?? [])
    const parts = syllables.flatMap(({ phones, stress }) =>
      phones
        .flatMap(partsOf)
        .map((phone, at) => names.has(phone) && (at === 0 ? stressMarks[stress] : '') + names.get(phone))
    )
    return parts.every(Boolean) ? PHONEMES_START + parts.join('|') + PHONEMES_END : undefined
  }

  /** Of the names that give one phone, the commonest is the plain one. */
  private learnNames(): Map<string, string> {
    const pairs = this.probes().flatMap((probe) => this.espeak.mnemonics(probe))
    const counts = occurrences(pairs.map((pair) => pair.join(' ')))
    return new Map(
      [...counts].sort((a, b) => a[1] - b[1]).map(([pair]) => pair.split(' ') as [string, string])
    )
  }
}
