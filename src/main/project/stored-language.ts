import { UserError } from '../../common/failure'
import { type Allophones, AllophonesShape } from '../marytts/language/phone-shape'
import type { LanguageData } from '../pronunciation/language-data'
import type { Database } from './database'

/**
 * The rows of `language_parts`. `lexicon` and `words` have no content: their stamps stand for the table of
 * imported words, and for those of confirmed and function words. `use-rules` is there while rules are in use.
 */
export type PartName = 'allophones' | 'rules' | 'training' | 'use-rules' | 'lexicon' | 'words'

export function readPart(db: Database, name: PartName): Buffer | undefined {
  const content = db.prepare('SELECT content FROM language_parts WHERE name = ?').pluck().get(name)
  return (content as Buffer | null) ?? undefined
}

function stampOf(db: Database, name: PartName): string | undefined {
  return db.prepare('SELECT stamp FROM language_parts WHERE name = ?').pluck().get(name) as string | undefined
}

export function languageTag(db: Database): string {
  return JSON.parse(db.prepare("SELECT value FROM settings WHERE key = 'language'").pluck().get() as string)
}

/** Changes whenever anything that `readLanguage` reads does. */
export function languageStamp(db: Database): string {
  return [
    languageTag(db),
    ...db.prepare('SELECT stamp FROM language_parts ORDER BY name').pluck().all()
  ].join(' ')
}

/** The large parts, kept so that confirming one word does not mean reading them again. */
const lastRead = new Map<PartName, { stamp: string; value: unknown }>()

function unlessKept<T>(db: Database, name: PartName, read: () => T): T {
  const stamp = stampOf(db, name)
  if (stamp === undefined) return read()
  if (lastRead.get(name)?.stamp !== stamp) lastRead.set(name, { stamp, value: read() })
  return lastRead.get(name)!.value as T
}

function storedAllophones(json: Buffer): Allophones {
  try {
    return AllophonesShape.parse(JSON.parse(json.toString()))
  } catch {
    throw new UserError(
      'project-damaged',
      "The project's phone set is damaged. Import it again on the Language screen."
    )
  }
}

export function confirmedWords(db: Database): Map<string, string> {
  return new Map(
    db.prepare<[], [string, string]>('SELECT word, transcription FROM confirmed_words').raw().all()
  )
}

export function readLanguage(db: Database): LanguageData {
  const pairs = <T>(sql: string): [string, T][] => db.prepare(sql).raw().all() as [string, T][]
  return db.transaction((): LanguageData => {
    const allophones = readPart(db, 'allophones')
    const ticks = pairs<number>('SELECT word, is_function FROM function_words')
    return {
      tag: languageTag(db),
      allophones: allophones && storedAllophones(allophones),
      confirmed: confirmedWords(db),
      lexicon: unlessKept(
        db,
        'lexicon',
        () => new Map(pairs<string>('SELECT word, transcription FROM lexicon_words'))
      ),
      functionWords: new Map(ticks.map(([word, isFunction]) => [word, isFunction === 1])),
      rules: stampOf(db, 'use-rules') ? unlessKept(db, 'rules', () => readPart(db, 'rules')) : undefined
    }
  })()
}
