import { PAUSE, type Phone, phoneClasses } from '../../common/phones'
import type { FeatureDefinition } from '../marytts/features/definition'
import type { PhoneSet } from './phone-set'
import { type SyllableContext, syllableContexts, type Values } from './target-context'
import { maxCount, neighbours } from './target-definition'
import { prosodyNames, type Utterance } from './utterance'

export { targetDefinition } from './target-definition'

/** A phone or pause to be spoken, in its context. */
export interface Target {
  phone: string
  /** Its word's place in `wordsOf(utterance)`; -1 for a pause. */
  word: number
  /** By MaryTTS's names. A feature that is absent has the value `0`. */
  features: Record<string, string>
}

export interface TargetOptions {
  /** The words, by their place in `wordsOf`, after which a speaker really paused. The default is phrase ends. */
  pausesAfter?: ReadonlySet<number>
}

/** One for each phone and pause, with a pause at both ends. None if nothing in the text is spoken. */
export function targetsOf(
  utterance: Utterance,
  phoneSet: PhoneSet,
  { pausesAfter }: TargetOptions = {}
): Target[] {
  const contexts = syllableContexts(utterance)
  if (contexts.length === 0) return []
  const targets = [target(PAUSE, -1, contexts[0].far)]
  let at = 0
  for (const context of contexts) {
    const { syllable, wordIndex, endsWord, endsPhrase, near, far } = context
    const isLast = context === contexts[contexts.length - 1]
    const nucleus = syllable.phones.findIndex((phone) => phoneSet.describe(phone).kind === 'vowel')
    syllable.phones.forEach((phone, index) => {
      const own = {
        ...phoneValues(context, index, nucleus, isLast),
        selection_prosody: prosodyNames[utterance.prosody[at++]]
      }
      targets.push(target(phone, wordIndex, { ...far, ...near, ...own }))
    })
    if (endsPhrase) at++
    const pauses = pausesAfter ? endsWord && pausesAfter.has(wordIndex) : endsPhrase
    if (pauses || isLast) targets.push(target(PAUSE, -1, { ...far, prev_syl_break: near.syl_break }))
  }
  addNeighbours(targets, phoneSet)
  return targets
}

/** A value that the definition lacks, such as a phone that a voice has never seen, gets the code 0. */
export function targetVector(definition: FeatureDefinition, { features }: Target): number[] {
  return definition.features.map(({ name }, index) => definition.findCode(index, features[name] ?? '0') ?? 0)
}

function target(phone: string, word: number, values: Values): Target {
  const features: Record<string, string> = { phone }
  for (const [name, value] of Object.entries(values)) {
    features[name] = typeof value === 'number' ? String(Math.min(value, maxCount)) : value
  }
  return { phone, word, features }
}

function phoneValues(context: SyllableContext, index: number, nucleus: number, isLast: boolean): Values {
  const { syllable, endsWord, phonesBefore, near } = context
  const after = syllable.phones.length - 1 - index
  return {
    pos_in_syl: index,
    segs_from_syl_start: index,
    segs_from_syl_end: after,
    segs_from_word_start: phonesBefore + index,
    segs_from_word_end: Number(near.word_numsegs) - 1 - phonesBefore - index,
    onsetcoda: index < nucleus ? 'onset' : 'coda',
    breakindex: after > 0 || !endsWord ? 0 : isLast ? 5 : near.syl_break
  }
}

function addNeighbours(targets: Target[], phoneSet: PhoneSet): void {
  const phones = targets.map(({ phone }) => phoneSet.describe(phone))
  const pause = phoneSet.describe(PAUSE)
  targets.forEach(({ features }, at) => {
    for (const [prefix, step] of Object.entries(neighbours)) {
      const phone = phones[at + step] ?? pause
      if (step !== 0) features[`${prefix}phone`] = phone.name
      features[`${prefix}vc`] = vowelOrConsonant(phone)
      for (const name in phoneClasses) features[prefix + name] = phone.features[name] ?? '0'
    }
    features.prev_is_pause = phones[at - 1]?.kind === 'silence' ? '1' : '0'
    features.next_is_pause = phones[at + 1]?.kind === 'silence' ? '1' : '0'
  })
}

function vowelOrConsonant({ kind }: Phone): string {
  return kind === 'vowel' ? '+' : kind === 'consonant' ? '-' : '0'
}
