import { UserError } from '../../common/failure'
import type { WordList, WordRow, WordView } from '../../common/contracts/language'
import type { ScriptId } from '../../common/contracts/ids'
import { searchMatcher } from '../../common/search'
import { formatSyllables } from '../../common/transcription'
import { loadFrontend } from '../project/frontend'
import { cliticGroup } from '../pronunciation/clitics'
import type { Speech } from '../pronunciation/espeak'
import type { Frontend } from '../pronunciation/frontend'
import { TranscriptionReader } from '../pronunciation/lexicon-reader'
import { isInCapitals } from '../pronunciation/spelling'
import { syllablesOf } from '../pronunciation/syllables'
import { listPrompts } from '../script/store'
import { baseLanguage } from '../text/language-tag'
import { capitalised, upperCase } from '../text/letter-case'
import type { ProjectLanguage } from './project-language'

export interface WordQuery {
  view: WordView
  search: string
  /** List this script's words instead of the corpus's. */
  script?: ScriptId
}

interface Counted {
  word: string
  count: number
  lowercase: number
  isNew?: boolean
}

/** A search finds the rest. */
const maxListed = 100_000
/** Doubt is weighed among this many of the most frequent unconfirmed words. */
const maxWeighed = 2000
/** A name may be found in lower case this often, by mistake. */
const maxLowercaseNames = 2
const slowWordsPerMinute = 140

export function listWords(language: ProjectLanguage, { view, search, script }: WordQuery): WordList {
  const { frontend } = language
  const all = script === undefined ? projectWords(language) : scriptWords(language, script)
  const isConfirmed = ({ word }: Counted): boolean => {
    const transcription = frontend.data.confirmed.get(word)
    return transcription === undefined
      ? Boolean(confirmedBasisOf(frontend, word))
      : frontend.fits(transcription)
  }
  const found = search.trim() === '' ? all : matching(frontend, all, search.trim(), script === undefined)
  const shown =
    view === 'frequent' ? found : found.filter((word) => isConfirmed(word) === (view === 'confirmed'))
  const ordered = view === 'uncertain' ? byDoubt(frontend, shown.slice(0, maxWeighed)) : shown
  const listed = ordered.slice(0, maxListed)
  const headword = frontend.headwordOf(search.trim())
  const index = listed.findIndex(({ word }) => word === headword)
  return {
    words: listed.map((word) => (word.isNew ? search.trim() : usualSpelling(frontend, word))),
    counts: listed.map(({ count }) => count),
    total: ordered.length,
    endsInNewWord: listed.at(-1)?.isNew ?? false,
    sought: index < 0 ? undefined : { index, isNew: listed[index].isNew ?? false }
  }
}

function usualSpelling({ tag }: Frontend, { word, count, lowercase }: Counted): string {
  const isName = 2 * lowercase < count && lowercase <= maxLowercaseNames
  return isName ? capitalised(word, baseLanguage(tag)) : word
}

/** The corpus's words, then those that only have a transcription. */
function projectWords(language: ProjectLanguage): Counted[] {
  const { list } = language.corpusWords()
  const { frontend } = language
  const others = new Set([
    ...frontend.data.confirmed.keys(),
    ...[...frontend.data.lexicon.keys()].map((word) => frontend.headwordOf(word))
  ])
  if (others.size > 0) for (const { word } of list) others.delete(word)
  return [...list, ...[...others].map((word) => ({ word, count: 0, lowercase: 0 }))]
}

/** Those most likely to be mispronounced come first: words with a problem, then names, then the rare. */
function scriptWords(language: ProjectLanguage, script: ScriptId): Counted[] {
  const words = new Map<string, Counted & { hasProblem: boolean; isName: boolean }>()
  for (const { text, unwanted } of listPrompts(language, script)) {
    const tokens = unwanted
      ? []
      : language.frontend.analyse(text).tokens.filter(({ kind }) => kind !== 'punctuation')
    tokens.forEach(({ key, text, problem }, index) => {
      const headword = language.frontend.headwordOf(text)
      const word = words.get(headword) ?? {
        word: headword,
        count: 0,
        lowercase: 0,
        hasProblem: problem !== undefined,
        isName: false
      }
      word.count++
      if (text === key) word.lowercase++
      else if (index > 0 && key.length > 1) word.isName = true
      words.set(headword, word)
    })
  }
  const inCorpus = new Map(
    language
      .corpusWords()
      .list.filter(({ word }) => words.has(word))
      .map(({ word, count }) => [word, count])
  )
  const rank = (word: { hasProblem: boolean; isName: boolean } & Counted): number =>
    word.hasProblem ? 0 : word.isName && word.lowercase === 0 ? 1 : 2
  const frequency = ({ word, count }: Counted): number => inCorpus.get(word) ?? count
  return [...words.values()].sort((a, b) => rank(a) - rank(b) || frequency(a) - frequency(b))
}

/** The very word comes first, and is offered even if it is nowhere yet, so that any name can be added. */
function matching(frontend: Frontend, words: Counted[], search: string, mayAdd: boolean): Counted[] {
  const key = frontend.headwordOf(search)
  const matches = searchMatcher(key)
  const found = words.filter(({ word }) => matches(word))
  const exact = found.find(({ word }) => word === key)
  if (exact) return [exact, ...found.filter((word) => word !== exact)]
  const isOneToken =
    frontend.analyse(search.replaceAll('-', '')).tokens.length === 1 && /^[\p{L}\p{N}]/u.test(search)
  return mayAdd && isOneToken ? [...found, { word: key, count: 0, lowercase: 0, isNew: true }] : found
}

/** By how many running words a correction can be expected to put right. */
function byDoubt(frontend: Frontend, words: Counted[]): Counted[] {
  const gain = ({ word, count }: Counted): number => {
    const { source, certainty = 0, problem } = frontend.entryOf(word)
    const isTrusted = source === 'lexicon' || (source === 'espeak' && !problem)
    return isTrusted || problem === 'foreign-script' ? 0 : count * (1 - certainty)
  }
  return words
    .map((word) => ({ word, gain: gain(word) }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ word }) => word)
}

/** The other, confirmed word that a word's pronunciation follows, if any. Quick for the many that follow none. */
export function confirmedBasisOf(frontend: Frontend, word: string): string | undefined {
  const { confirmed } = frontend.data
  if (confirmed.size === 0) return undefined
  const host = cliticGroup(word, baseLanguage(frontend.tag))?.host ?? (isInCapitals(word) ? word : undefined)
  const mayFollow = host !== undefined && (confirmed.has(host) || confirmed.has(frontend.keyOf(host)))
  return mayFollow ? frontend.entryOf(word).follows : undefined
}

export function wordRow(frontend: Frontend, word: string): WordRow {
  const { syllables, source, problem, certainty, partOfSpeech, follows } = frontend.entryOf(word)
  const misfit =
    source === 'confirmed' && !follows ? undefined : frontend.data.confirmed.get(frontend.headwordOf(word))
  return {
    word,
    transcription: formatSyllables(syllables),
    source,
    problem,
    certainty,
    misfit,
    follows: follows && (cliticGroup(word, baseLanguage(frontend.tag))?.host ?? follows),
    isFunction: partOfSpeech === 'function'
  }
}

/** The stored form of what has been typed for a word. */
async function checked(language: ProjectLanguage, word: string, typed: string): Promise<string> {
  const { frontend } = language
  // A rare word may have a phone that no other has shown.
  const present = frontend
    .entryOf(word)
    .syllables.flatMap(({ phones }) => phones.map(frontend.phoneSet.describe))
  const read = new TranscriptionReader([...(await language.phoneSet()).phones, ...present]).read(typed.trim())
  if ('transcription' in read) return read.transcription
  throw new UserError(
    'bad-transcription',
    `"${word}" cannot be transcribed so: ${read.reason}. Use the phones of the palette.`
  )
}

/** Without a transcription, the word is no longer confirmed. Returns the corpus's other words that now follow it. */
export async function confirm(
  language: ProjectLanguage,
  { word, transcription }: { word: string; transcription?: string }
): Promise<string[]> {
  const { db, editor, frontend } = language
  const stored = transcription === undefined ? undefined : await checked(language, word, transcription)
  const [headword, key] = [frontend.headwordOf(word), frontend.keyOf(word)]
  editor.change([key], () => editor.setWord('confirmed_words', headword, stored))
  const changed = await loadFrontend(db)
  const inCapitals = upperCase(key, baseLanguage(frontend.tag))
  return language
    .corpusWords()
    .list.filter(({ word }) => word.includes(key) || word.includes(inCapitals))
    .filter(({ word }) => confirmedBasisOf(changed, word) === headword)
    .map((follower) => usualSpelling(frontend, follower))
}

/** eSpeak saying a transcription, which need not be confirmed. */
export async function say(
  language: ProjectLanguage,
  { word, transcription }: { word: string; transcription: string }
): Promise<Pick<Speech, 'rateHz' | 'samples'>> {
  const { frontend } = language
  const stored = await checked(language, word, transcription)
  const { syllables, source } = frontend.entryOf(word)
  const isEspeaks = source === 'espeak' && formatSyllables(syllables) === stored
  const text = isEspeaks
    ? frontend.spokenText(word)
    : frontend.spokenSyllables(syllablesOf(stored.split(' '), frontend.phoneSet.describe))
  if (!frontend.espeak || text === undefined) {
    throw new UserError(
      'cannot-say',
      'eSpeak cannot be made to say these phones. The transcription can be confirmed all the same.'
    )
  }
  const { rateHz, samples } = frontend.espeak.synthesize(text, { wordsPerMinute: slowWordsPerMinute })
  return { rateHz, samples }
}

export function tick(
  { editor, frontend }: ProjectLanguage,
  { word, isFunction }: { word: string; isFunction: boolean }
): void {
  editor.change([frontend.keyOf(word)], () =>
    editor.setWord('function_words', frontend.headwordOf(word), isFunction)
  )
}
