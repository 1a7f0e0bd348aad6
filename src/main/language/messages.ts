import {
  describeUnpronounced,
  type ImportReport,
  type LanguageOverview
} from '../../common/contracts/language'
import { countOf, formatShare } from '../../common/format'
import type { Wording } from './service'

/* What the user is told of each change to the language. */

const maxNamedWords = 3

const sentences = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ')

/** A confirmation is plain to see, unless it reaches other words. */
export function describeConfirmation(
  { word, transcription }: { word: string; transcription?: string },
  followers: string[]
): Wording {
  if (transcription === undefined)
    return { label: `withdrawing “${word}”`, message: `“${word}” is no longer confirmed.` }
  const label = `confirming “${word}”`
  if (followers.length === 0) return { label }
  const named = followers.slice(0, maxNamedWords).map((follower) => `“${follower}”`)
  const others = followers.length - named.length
  const list = new Intl.ListFormat('en-GB').format(others > 0 ? [...named, countOf(others, 'other')] : named)
  return { label, message: `Confirmed “${word}”, and with it ${list}.` }
}

export function describeImport(what: string, { words }: ImportReport): Wording {
  return { label: `importing ${what}`, message: `Imported ${countOf(words, 'word')}.` }
}

export function describePhones(overview: LanguageOverview): Wording {
  return {
    label: 'changing the phone set',
    message: sentences('Saved the phone set.', describeUnpronounced(overview))
  }
}

export function describeTraining(overview: LanguageOverview): Wording {
  const { words = 0, heldOut } = overview.rules ?? {}
  const message = sentences(
    `Trained rules on ${countOf(words, 'word')}.`,
    heldOut && `They get ${formatShare(heldOut.right / heldOut.words)} of held-out words right.`,
    describeUnpronounced(overview)
  )
  return { label: 'training the rules', message }
}
