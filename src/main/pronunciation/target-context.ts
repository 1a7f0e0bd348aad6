import type { Syllable } from '../../common/phones'
import { sumBy } from '../../common/statistics'
import type { Phrase, Token, Utterance } from './utterance'

export type Values = Record<string, string | number>

/** A syllable, with the features that all its phones share. */
export interface SyllableContext {
  syllable: Syllable
  word: Token
  /** Among the sentence's spoken words. */
  wordIndex: number
  endsWord: boolean
  endsPhrase: boolean
  /** The phones of its word that come before it. */
  phonesBefore: number
  /** About the syllable and its word. */
  near: Values
  /** About its place in the phrase and the sentence, which a pause beside it takes too. */
  far: Values
}

interface Place {
  syllable: Syllable
  index: number
  word: Token
  wordInPhrase: number
  accent: string
}

export function syllableContexts(utterance: Utterance): SyllableContext[] {
  const { phrases } = utterance
  const words = phrases.flatMap(({ words }) => words)
  const punctuation = punctuationValues(utterance)
  let wordsBefore = 0
  const contexts = phrases.flatMap((phrase, phraseIndex) => {
    const places = placesOf(phrase)
    const firstWord = wordsBefore
    wordsBefore += phrase.words.length
    return places.map(({ syllable, index, word, wordInPhrase }, at): SyllableContext => {
      const wordIndex = firstWord + wordInPhrase
      return {
        syllable,
        word,
        wordIndex,
        endsWord: index === word.syllables.length - 1,
        endsPhrase: at === places.length - 1,
        phonesBefore: countPhones(word.syllables.slice(0, index)),
        near: { ...syllableValues(places, at, phrase), ...punctuation.get(word) },
        far: {
          ...phraseValues(places, at, phrase),
          prev_phrase_endtone: phrases[phraseIndex - 1]?.tone || 0,
          phrases_from_sentence_start: phraseIndex,
          phrases_from_sentence_end: phrases.length - 1 - phraseIndex,
          sentence_numphrases: phrases.length,
          sentence_numwords: words.length,
          sentence_punc: phrases[phrases.length - 1].punctuation || 0,
          words_from_sentence_start: wordIndex,
          words_from_sentence_end: words.length - 1 - wordIndex
        }
      }
    })
  })
  contexts.forEach(({ near }, at) => {
    near.prev_stressed = contexts[at - 1]?.near.stressed ?? 0
    near.next_stressed = contexts[at + 1]?.near.stressed ?? 0
    near.prev_syl_break = contexts[at - 1]?.near.syl_break ?? 0
  })
  return contexts
}

function countPhones(syllables: readonly Syllable[]): number {
  return sumBy(syllables, ({ phones }) => phones.length)
}

function placesOf({ words }: Phrase): Place[] {
  return words.flatMap((word, wordInPhrase) =>
    word.syllables.map((syllable, index) => {
      const accent = word.accent?.syllable === index ? word.accent.tone : ''
      return { syllable, index, word, wordInPhrase, accent }
    })
  )
}

function syllableValues(places: Place[], at: number, phrase: Phrase): Values {
  const { syllable, index, word, accent } = places[at]
  const after = word.syllables.length - 1 - index
  const endTone = (ahead: number): string | 0 => (at + ahead === places.length - 1 && phrase.tone) || 0
  const phraseBreak = phrase.tone ? 4 : 3
  return {
    stressed: Number(syllable.stress === 1),
    accented: Number(accent !== ''),
    tobi_accent: accent || 0,
    next_tobi_accent: places[at + 1]?.accent || 0,
    nextnext_tobi_accent: places[at + 2]?.accent || 0,
    tobi_endtone: endTone(0),
    next_tobi_endtone: endTone(1),
    nextnext_tobi_endtone: endTone(2),
    syl_break: at === places.length - 1 ? phraseBreak : Number(after === 0),
    syl_numsegs: syllable.phones.length,
    position_type: index === 0 ? (after === 0 ? 'single' : 'initial') : after === 0 ? 'final' : 'mid',
    syls_from_word_start: index,
    syls_from_word_end: after,
    word_numsyls: word.syllables.length,
    word_numsegs: countPhones(word.syllables),
    gpos: word.partOfSpeech
  }
}

/** No count goes far, so this many syllables on each side are enough, however long the phrase. */
const horizon = 200

function phraseValues(places: Place[], at: number, { words, tone }: Phrase): Values {
  const before = places.slice(Math.max(0, at - horizon), at).reverse()
  const after = places.slice(at + 1, at + 1 + horizon)
  const isAccented = ({ accent }: Place): boolean => accent !== ''
  const isStressed = ({ syllable }: Place): boolean => syllable.stress === 1
  // With none on that side, MaryTTS counts to the edge of the phrase.
  const distance = (side: Place[], test: (place: Place) => boolean): number =>
    side.findIndex(test) + 1 || side.length
  return {
    phrase_endtone: tone || 0,
    phrase_numsyls: places.length,
    phrase_numwords: words.length,
    syls_from_phrase_start: at,
    syls_from_phrase_end: places.length - 1 - at,
    words_from_phrase_start: places[at].wordInPhrase,
    words_from_phrase_end: words.length - 1 - places[at].wordInPhrase,
    accented_syls_from_phrase_start: before.filter(isAccented).length,
    accented_syls_from_phrase_end: after.filter(isAccented).length,
    stressed_syls_from_phrase_start: before.filter(isStressed).length,
    stressed_syls_from_phrase_end: after.filter(isStressed).length,
    syls_from_prev_accent: distance(before, isAccented),
    syls_to_next_accent: distance(after, isAccented),
    syls_from_prev_stressed: distance(before, isStressed),
    syls_to_next_stressed: distance(after, isStressed),
    prev_accent: before.find(isAccented)?.accent ?? 0,
    next_accent: after.find(isAccented)?.accent ?? 0
  }
}

/** The marks that count are those that end phrases. */
function punctuationValues({ phrases }: Utterance): Map<Token, Values> {
  const values = new Map<Token, Values>()
  phrases.forEach(({ words, punctuation }, phraseIndex) => {
    words.forEach((word, index) =>
      values.set(word, {
        prev_punctuation: phrases[phraseIndex - 1]?.punctuation || 0,
        next_punctuation: punctuation || 0,
        words_from_prev_punctuation: index,
        words_to_next_punctuation: words.length - index
      })
    )
  })
  return values
}
