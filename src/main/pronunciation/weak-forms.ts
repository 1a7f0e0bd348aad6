import type { Syllable } from '../../common/phones'
import type { EspeakWords } from './espeak-words'
import type { DescribePhone } from './syllables'
import type { Token } from './utterance'

type Forms = Record<'consonant' | 'vowel', readonly Syllable[] | undefined>

/** Gives each function word that another word follows the form that it has there. */
export class WeakForms {
  /** By spelling. */
  private readonly known = new Map<string, Forms>()

  constructor(
    private readonly espeak: EspeakWords,
    private readonly describe: DescribePhone
  ) {}

  applyTo(tokens: Token[]): void {
    for (let index = 0; index < tokens.length - 1; index++) {
      const token = tokens[index]
      if (token.partOfSpeech !== 'function' || token.source === undefined) continue
      const next = tokens[index + 1].syllables[0]?.phones[0]
      if (next === undefined) continue
      const forms = this.known.get(token.text) ?? this.learn(token)
      token.syllables =
        (this.describe(next).kind === 'vowel' ? forms.vowel : forms.consonant) ?? token.syllables
    }
  }

  private learn({ text, key, syllables }: Token): Forms {
    // "US" and "IT" are no pronouns.
    const isCapitals = text.length > 1 && text === text.toUpperCase()
    const before = (next: keyof Forms): Forms['vowel'] =>
      isCapitals ? undefined : this.espeak.weakForm(key, syllables, next)
    const forms = { consonant: before('consonant'), vowel: before('vowel') }
    this.known.set(text, forms)
    return forms
  }
}
