import type { Problem, Source } from '../../common/contracts/language'

export const sourceNames: Record<Source, string> = {
  confirmed: 'Confirmed',
  lexicon: 'Lexicon',
  rules: 'Rules',
  espeak: 'eSpeak',
  letters: 'Letters'
}

export const problemNames: Record<Problem, string> = {
  'unknown-word': 'Unknown',
  'foreign-script': 'Foreign script',
  'foreign-word': 'Foreign word',
  'strange-symbol': 'Not a word'
}
