import type { Statement } from 'better-sqlite3'
import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import { type Allophones, AllophonesShape } from '../marytts/language/phone-shape'
import type { LanguageData } from '../pronunciation/language-data'
import { type Database, inTransaction } from './database'
import { readSetting } from './settings'

/* All SQL on the language's tables. They stand below the stages, since every stage reads pronunciations. */

/**
 * The rows of `language_parts`. `lexicon` and `words` have no content: their stamps stand for the table of
 * imported words, and for those of confirmed and function words. `use-rules` is there while rules are in use.
 */
export type PartName = 'allophones' | 'rules' | 'training' | 'use-rules' | 'lexicon' | 'words'

export function readPart(db: Database, name: PartName): Buffer | undefined {
  const content = db.prepare('SELECT content FROM language_parts WHERE name = ?').pluck().get(name)
  return (content as Buffer | null) ?? undefined
}

export function stampOf(db: Database, name: PartName): string | undefined {
  return db.prepare('SELECT stamp FROM language_parts WHERE name = ?').pluck().get(name) as string | undefined
}

export function hasPart(db: Database, name: PartName): boolean {
  return stampOf(db, name) !== undefined
}

export function languageTag(db: Database): string {
  return readSetting(db, 'language', z.string()) ?? 'und'
}

/** Changes whenever anything that `readLanguage` reads does. */
export function languageStamp(db: Database): string {
  return [
    languageTag(db),
    ...db.prepare('SELECT stamp FROM language_parts ORDER BY name').pluck().all()
  ].join(' ')
}

/** Changes with the phone set, the lexicon and the rules in use, but not with corrections to single words. */
export function basisStamps(db: Database): string[] {
  return (['allophones', 'lexicon', 'use-rules'] as const).flatMap((name) => stampOf(db, name) ?? [])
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

export function countConfirmedWords(db: Database): number {
  return db.prepare<[], number>('SELECT count(*) FROM confirmed_words').pluck().get()!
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
      rules: hasPart(db, 'use-rules') ? unlessKept(db, 'rules', () => readPart(db, 'rules')) : undefined
    }
  })()
}

/** Among stale words, stands for every word. */
export const ALL_WORDS = ''

/** The words whose sentences have yet to follow a change, and the mark that `clearStaleWords` takes. */
export function staleWords(db: Database): { words: Set<string>; lastId: number } {
  const rows = db
    .prepare<[], { id: number; word: string }>('SELECT id, word FROM stale_words ORDER BY id')
    .all()
  return { words: new Set(rows.map(({ word }) => word)), lastId: rows.at(-1)?.id ?? 0 }
}

export function clearStaleWords(db: Database, lastId: number): void {
  db.prepare('DELETE FROM stale_words WHERE id <= ?').run(lastId)
}

const columns = {
  confirmed_words: { key: 'word', values: 'transcription' },
  lexicon_words: { key: 'word', values: 'transcription' },
  function_words: { key: 'word', values: 'is_function' },
  language_parts: { key: 'name', values: 'stamp, content' }
}
type Table = keyof typeof columns
export type WordTable = Exclude<Table, 'language_parts'>

/** A row without its key, or nothing where there is none. Its first value tells it from any other. */
type Row = unknown[] | undefined

type RowChange = [table: Table, key: string, before: Row, after: Row]

/** What an editor has changed, as plain data. */
export interface LanguageChanges {
  rows: RowChange[]
  staleWords: string[]
}

export function reversed({ rows, staleWords }: LanguageChanges): LanguageChanges {
  return {
    rows: rows.map(([table, key, before, after]): RowChange => [table, key, after, before]).reverse(),
    staleWords
  }
}

const stampParts: Record<WordTable, PartName> = {
  confirmed_words: 'words',
  function_words: 'words',
  lexicon_words: 'lexicon'
}
const isStamp = (table: Table, key: string): boolean =>
  table === 'language_parts' && (key === 'words' || key === 'lexicon')

/** The one way to change the language. It notes each row that it changes, so that any change can be taken back. */
export class LanguageEditor {
  readonly changes: LanguageChanges = { rows: [], staleWords: [] }
  private readonly statements = new Map<string, Statement>()

  constructor(readonly db: Database) {}

  /**
   * Makes a change in one transaction with the note of which words it touches, so that a crash cannot leave their
   * sentences stale for good. Work that changes nothing notes nothing.
   */
  change(touchedWords: readonly string[], work: () => void): void {
    const { rows, staleWords } = this.changes
    const first = rows.length
    inTransaction(this.db, () => {
      work()
      if (rows.length === first) return
      const tables = new Set(rows.slice(first).map(([table]) => table))
      for (const table of tables) if (table !== 'language_parts') this.setPart(stampParts[table])
      this.markStale(touchedWords)
      staleWords.push(...touchedWords)
    })
  }

  has(table: WordTable, word: string): boolean {
    return this.read(table, word) !== undefined
  }

  words(table: 'confirmed_words' | 'lexicon_words'): [word: string, transcription: string][] {
    return this.statement(`SELECT word, transcription FROM ${table}`).raw().all() as [string, string][]
  }

  /** Without a value, the word goes. */
  setWord(table: WordTable, word: string, value: string | boolean | undefined): void {
    this.write(
      table,
      word,
      value === undefined ? undefined : [typeof value === 'boolean' ? Number(value) : value]
    )
  }

  /** An object is stored as JSON. */
  setPart(name: PartName, content?: Uint8Array | object): void {
    const bytes = content instanceof Uint8Array ? content : content && Buffer.from(JSON.stringify(content))
    this.write('language_parts', name, [randomBytes(8).toString('hex'), bytes ?? null])
  }

  removeParts(...names: PartName[]): void {
    for (const name of names) this.write('language_parts', name, undefined)
  }

  /**
   * Makes these changes again, but to no row that has been changed otherwise since, and says how many that left.
   * Where the words come out as they once were, so do their stamps, and what was made from them holds again.
   */
  replay({ rows, staleWords }: LanguageChanges): 'all' | 'part' | 'none' {
    return inTransaction(this.db, () => {
      const counts = { made: 0, left: 0 }
      const outdatedStamps = new Set<PartName>()
      for (const [table, key, before, after] of rows) {
        const isAsExpected = this.read(table, key)?.[0] === before?.[0]
        if (isAsExpected) this.write(table, key, after)
        if (!isStamp(table, key)) counts[isAsExpected ? 'made' : 'left']++
        else if (!isAsExpected) outdatedStamps.add(key as PartName)
      }
      for (const name of outdatedStamps) this.setPart(name)
      this.markStale(staleWords)
      return counts.left === 0 ? 'all' : counts.made > 0 ? 'part' : 'none'
    })
  }

  private markStale(words: readonly string[]): void {
    for (const word of words) this.statement('INSERT INTO stale_words (word) VALUES (?)').run(word)
  }

  private read(table: Table, key: string): Row {
    const { key: keyColumn, values } = columns[table]
    return this.statement(`SELECT ${values} FROM ${table} WHERE ${keyColumn} = ?`).raw().get(key) as Row
  }

  private write(table: Table, key: string, row: Row): void {
    const before = this.read(table, key)
    if (before?.[0] === row?.[0]) return
    if (row)
      this.statement(`INSERT OR REPLACE INTO ${table} VALUES (?, ${row.map(() => '?')})`).run(key, ...row)
    else this.statement(`DELETE FROM ${table} WHERE ${columns[table].key} = ?`).run(key)
    this.changes.rows.push([table, key, before, row])
  }

  private statement(sql: string): Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.db.prepare(sql))
    return this.statements.get(sql)!
  }
}
