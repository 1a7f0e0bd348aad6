/** The pause, in every phone set. */
export const PAUSE = '_'

export type PhoneKind = 'vowel' | 'consonant' | 'tone' | 'silence'

/** The classes that MaryTTS gives a phone, each with its values and what they mean. */
export const phoneClasses = {
  vlng: { s: 'short', l: 'long', d: 'diphthong', a: 'schwa' },
  vheight: { 1: 'high', 2: 'mid', 3: 'low' },
  vfront: { 1: 'front', 2: 'central', 3: 'back' },
  vrnd: { '+': 'rounded', '-': 'unrounded' },
  ctype: { s: 'stop', f: 'fricative', a: 'affricate', n: 'nasal', l: 'liquid', r: 'approximant' },
  cplace: {
    l: 'labial',
    b: 'labiodental',
    d: 'dental',
    a: 'alveolar',
    p: 'palatal',
    v: 'velar',
    u: 'uvular',
    g: 'glottal'
  },
  cvox: { '+': 'voiced', '-': 'voiceless' }
} satisfies Record<string, Record<string, string>>

export type PhoneClass = keyof typeof phoneClasses

export interface Phone {
  name: string
  kind: PhoneKind
  /** Values of `phoneClasses`, and of any other attribute of an allophones file. A missing one is `0`. */
  features: Record<string, string>
}

/** 0 is unstressed, 1 primary and 2 secondary stress. */
export type Stress = 0 | 1 | 2

export interface Syllable {
  readonly phones: readonly string[]
  readonly stress: Stress
}

/** "voiced alveolar stop", "long high front unrounded vowel". */
export function phoneDescription({ kind, features }: Phone): string {
  const order: PhoneClass[] =
    kind === 'vowel' ? ['vlng', 'vheight', 'vfront', 'vrnd'] : ['cvox', 'cplace', 'ctype']
  const words = order.map((name) => (phoneClasses[name] as Record<string, string>)[features[name]])
  return [...words, kind === 'consonant' && words[2] ? '' : kind].filter(Boolean).join(' ')
}

/** Why a phone cannot have this name, as the rest of a sentence; nothing if it can. */
export function phoneNameFault(name: string): string | undefined {
  if (name === '') return 'has no name'
  if (name === PAUSE) return 'has the name of the pause'
  if (name.length > 16) return 'is longer than 16 characters'
  if (/[\s\p{Cc}|]/u.test(name)) return 'has a space or a bar in its name'
  return /^[',-]/.test(name) ? "starts with one of the marks ' , -" : undefined
}
