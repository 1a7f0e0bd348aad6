import type { SentenceView } from '../../common/contracts/language'
import { formatSyllables } from '../../common/transcription'
import type { Frontend } from '../pronunciation/frontend'
import { targetDefinition, targetsOf } from '../pronunciation/target-features'

/** The features that selection uses come first. */
const leading = ['phone', 'next_phone', 'selection_prosody']

/** All that the front end makes of a sentence. */
export function sentenceView(frontend: Frontend, text: string): SentenceView {
  const utterance = frontend.analyse(text.normalize('NFC'))
  const boundaries = new Map(utterance.phrases.map(({ words, tone }) => [words.at(-1), tone || 'level']))
  const names = targetDefinition([]).features.map(({ name }) => name)
  const featureNames = [...new Set([...leading, ...names])]
  return {
    tokens: utterance.tokens.map((token) => ({
      text: token.text,
      partOfSpeech: token.partOfSpeech,
      transcription: formatSyllables(token.syllables),
      source: token.source,
      problem: token.problem,
      accent: token.accent?.tone,
      boundary: boundaries.get(token)
    })),
    featureNames,
    targets: targetsOf(utterance, frontend.phoneSet).map(({ features }) =>
      featureNames.map((name) => features[name] ?? '0')
    )
  }
}
