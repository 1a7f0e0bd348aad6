import { type Doubt, doubtBits, type TokenReading } from '../../common/contracts/corpus'
import { loadFrontend } from '../project/frontend'
import type { Frontend, Problem, Token } from '../pronunciation/frontend'
import { languageStamp } from '../project/stored-language'
import type { Database } from '../project/database'
import { isInCapitals } from '../pronunciation/spelling'
import type { Job } from '../runtime/job'
import { PhoneInventory, prosodyBits } from './features'
import type { CasedCount } from './words'

/** Sentences as the front end reads them, in a form that is cheap to send between threads. */
export interface Transcribed {
  /** Of the pronunciations that were used. */
  languageStamp: string
  doubts: Uint8Array
  /** All features in a row, with codes that index `phoneNames`, and where each sentence's features end. */
  features: Uint16Array
  ends: Uint32Array
  phoneNames: string[]
  words: Map<string, CasedCount>
}

const longestSentence = 1500

const doubtOfProblem: Record<Problem, Doubt> = {
  'unknown-word': 'unknownWords',
  'foreign-script': 'foreignScript',
  'foreign-word': 'foreignWords',
  'strange-symbol': 'strangeSymbols'
}

function doubtOf({ problem, source, kind, text }: Token): Doubt | undefined {
  if (problem) return doubtOfProblem[problem]
  // These count as punctuation, but in running text they are left-over markup.
  if (kind === 'punctuation') return '[]{}'.includes(text) ? 'strangeSymbols' : undefined
  return source === 'confirmed' || source === 'lexicon' ? undefined : 'guessedWords'
}

function countWord(words: Map<string, CasedCount>, { key, text }: Token): void {
  let counts = words.get(key)
  if (!counts) {
    counts = { count: 0, lowercase: 0, capitals: 0 }
    words.set(key, counts)
  }
  counts.count++
  if (text === key || text === text.toLowerCase()) counts.lowercase++
  else if (isInCapitals(text)) counts.capitals++
}

/** Transcribes with the project's pronunciations as they are now. `db` is the project's database. */
export async function transcribe(db: Database, texts: string[], job: Job): Promise<Transcribed> {
  // Read before the front end, so that a change in between makes the result look old rather than new.
  const stamp = languageStamp(db)
  const frontend = await loadFrontend(db)
  const inventory = new PhoneInventory()
  const doubts = new Uint8Array(texts.length)
  const ends = new Uint32Array(texts.length)
  const words = new Map<string, CasedCount>()
  const features: number[] = []
  texts.forEach((text, index) => {
    job.throwIfCancelled()
    if (text.length > longestSentence) {
      doubts[index] = doubtBits.tooLong
    } else {
      const { tokens, phones, prosody } = frontend.analyse(text)
      for (const token of tokens) {
        const doubt = doubtOf(token)
        if (doubt) doubts[index] |= doubtBits[doubt]
        if (token.kind === 'word') countWord(words, token)
      }
      if (phones.length === 0 && doubts[index] === 0) doubts[index] = doubtBits.unknownWords
      for (let at = 0; at < phones.length; at++)
        features.push((inventory.codeOf(phones[at]) << prosodyBits) | prosody[at])
    }
    ends[index] = features.length
  })
  return {
    languageStamp: stamp,
    doubts,
    features: Uint16Array.from(features),
    ends,
    phoneNames: inventory.names,
    words
  }
}

/** Each token with its phones and its doubt, to show why a sentence is unreliable. */
export function readingsOf(text: string, frontend: Frontend): TokenReading[] {
  return frontend.analyse(text.slice(0, longestSentence)).tokens.map((token) => ({
    text: token.text,
    phones: token.syllables.flatMap((syllable) => syllable.phones).join(' '),
    spoken: frontend.keyOf(token.spoken) === token.key ? undefined : token.spoken,
    doubt: doubtOf(token)
  }))
}
