import { doubtBits } from '../../common/contracts/corpus'
import type { PhoneSetView } from '../../common/contracts/language'
import { formatSyllables, isMark } from '../../common/transcription'
import { readTallies, totalOf } from '../corpus/summary'
import { type CountedWord, frequentWords, wordCountsStamp } from '../corpus/words'
import { loadFrontend } from '../project/frontend'
import { createFrontend, type Frontend } from '../pronunciation/frontend'
import { bareLanguage } from '../pronunciation/language-data'
import type { TrainingSet } from '../pronunciation/lts/training-set'
import { connectToCorpus, connectToProject, type Database, withDatabase } from '../project/database'
import { LanguageEditor } from '../project/stored-language'
import type { Job } from '../runtime/job'
import { baseLanguage } from '../text/language-tag'
import { upperCase } from '../text/letter-case'

export interface CorpusWords {
  /** By headword, the most frequent first. */
  list: CountedWord[]
  /** The phones of the frequent words as eSpeak or the letters give them, once they have been asked for. */
  phones?: Promise<Set<string>>
}

/** MaryTTS has no eSpeak, nor has a phone set of one's own. They get its pronunciations of this many words. */
export const maxPredictedWords = 50_000
/** Enough to bring out every phone that is not a rarity. */
const wordsForPhones = 4000

let keptWords: { stamp: string; words: CorpusWords } | undefined

/** Gives "US" a count apart from that of "us". */
function byHeadword(words: CountedWord[], tag: string): CountedWord[] {
  return words
    .flatMap(({ word, count, lowercase, capitals }) => [
      { word, count: count - capitals, lowercase, capitals: 0 },
      ...(capitals > 0
        ? [{ word: upperCase(word, baseLanguage(tag)), count: capitals, lowercase: 0, capitals }]
        : [])
    ])
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
}

/** A worker's view of a project's language, for the length of one task. */
export class ProjectLanguage {
  readonly editor: LanguageEditor

  constructor(
    private readonly folder: string,
    readonly db: Database,
    readonly frontend: Frontend
  ) {
    this.editor = new LanguageEditor(db)
  }

  /** How many sentences the corpus has, and how many of them hold a word that nothing pronounces. */
  corpusSentences(): { sentences: number; unpronounced: number } {
    const tallies = withDatabase(connectToCorpus(this.folder), readTallies)
    const unpronounced = totalOf(tallies.filter(({ doubts }) => doubts & doubtBits.unknownWords))
    return { sentences: totalOf(tallies), unpronounced }
  }

  corpusWords(): CorpusWords {
    return withDatabase(connectToCorpus(this.folder), (corpus) => {
      const stamp = `${this.folder} ${this.frontend.tag} ${wordCountsStamp(corpus)}`
      if (keptWords?.stamp !== stamp)
        keptWords = { stamp, words: { list: byHeadword(frequentWords(corpus), this.frontend.tag) } }
      return keptWords.words
    })
  }

  /** An open set is taken to have the phones of the corpus's words and of the transcriptions that fit it. */
  async phoneSet(): Promise<PhoneSetView> {
    const { origin, list, describe } = this.frontend.phoneSet
    if (origin === 'own') return { origin, phones: list() }
    const words = this.corpusWords()
    const names = new Set(await (words.phones ??= this.phonesOf(words)))
    const { confirmed, lexicon } = this.frontend.data
    for (const entries of [confirmed, lexicon]) {
      for (const phone of phonesIn(entries)) if (this.frontend.phoneSet.admits(phone)) names.add(phone)
    }
    return { origin, phones: [...names].sort(new Intl.Collator('en').compare).map(describe) }
  }

  /** The confirmed words and the lexicon, as far as they fit the phone set, in order of their spelling. */
  transcribed(): Map<string, string> {
    const { frontend } = this
    const { confirmed, lexicon } = frontend.data
    const fitting = (words: ReadonlyMap<string, string>): [string, string][] =>
      [...words].filter(([, transcription]) => frontend.fits(transcription))
    const own = new Map(fitting(confirmed))
    const imported = fitting(lexicon).filter(([word]) => !own.has(frontend.headwordOf(word)))
    return new Map([...own, ...imported].sort(([a], [b]) => (a < b ? -1 : 1)))
  }

  /** `transcribed`, and then the corpus's other words, most frequent first, as they are now predicted. */
  withPredictions(limit: number, job: Job): Map<string, string> {
    const words = this.transcribed()
    const frequent = this.corpusWords().list.slice(0, limit)
    frequent.forEach(({ word }, index) => {
      job.throwIfCancelled()
      job.progress({ done: index, total: frequent.length, detail: 'Transcribing words' })
      const { syllables, source, problem, follows } = this.frontend.entryOf(word)
      if (!problem && (follows || (source !== 'confirmed' && source !== 'lexicon')))
        words.set(word, formatSyllables(syllables))
    })
    return words
  }

  trainingSet(words: Map<string, string>): TrainingSet {
    const { tag, phoneSet } = this.frontend
    const phones =
      phoneSet.origin === 'own' ? phoneSet.list() : [...phonesIn(words)].sort().map(phoneSet.describe)
    return { tag, phones, entries: [...words] }
  }

  private async phonesOf({ list }: CorpusWords): Promise<Set<string>> {
    const bare = await createFrontend(bareLanguage(this.frontend.tag))
    const names = new Set(bare.phoneSet.list().map(({ name }) => name))
    for (const { word } of bare.espeak ? list.slice(0, wordsForPhones) : list) {
      const { syllables, problem } = bare.entryOf(word)
      if (!problem) for (const phone of syllables.flatMap(({ phones }) => phones)) names.add(phone)
    }
    return names
  }
}

const phoneSets = new WeakMap<object, Set<string>>()

/** The phones that transcriptions use. */
export function phonesIn(words: ReadonlyMap<string, string>): Set<string> {
  if (phoneSets.has(words)) return phoneSets.get(words)!
  const symbols = new Set<string>()
  for (const transcription of words.values())
    for (const symbol of transcription.split(' ')) if (!isMark(symbol)) symbols.add(symbol)
  phoneSets.set(words, symbols)
  return symbols
}

export async function withLanguage<T>(
  folder: string,
  work: (language: ProjectLanguage) => T | Promise<T>
): Promise<T> {
  return withDatabase(connectToProject(folder), async (db) =>
    work(new ProjectLanguage(folder, db, await loadFrontend(db)))
  )
}
