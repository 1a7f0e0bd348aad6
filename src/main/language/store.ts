import { randomBytes } from 'node:crypto'
import type { Accuracy } from '../../common/contracts/language'
import type { PartName } from '../project/stored-language'
import type { Allophones } from '../marytts/language/allophones'
import { type Database, inTransaction } from '../project/database'

/** In `stale_words`, stands for every word. */
export const ALL_WORDS = ''

/** What is kept of the last training. */
export interface TrainingRecord {
  words: number
  heldOut?: Accuracy
  /** Of the words trained on, to tell when the rules are out of date. */
  digest: string
}

function writePart(db: Database, name: PartName, content?: Uint8Array | object): void {
  const bytes = content instanceof Uint8Array ? content : content && Buffer.from(JSON.stringify(content))
  db.prepare('INSERT OR REPLACE INTO language_parts VALUES (?, ?, ?)').run(
    name,
    randomBytes(8).toString('hex'),
    bytes ?? null
  )
}

function removeParts(db: Database, ...names: PartName[]): void {
  for (const name of names) db.prepare('DELETE FROM language_parts WHERE name = ?').run(name)
}

/** Notes which sentences a change touches in the same transaction, so that a crash cannot leave them stale for good. */
function change(db: Database, staleWord: string, work: () => void): void {
  inTransaction(db, () => {
    work()
    db.prepare('INSERT INTO stale_words (word) VALUES (?)').run(staleWord)
  })
}

/** Without a transcription, the word is no longer confirmed. */
export function confirmWord(db: Database, key: string, transcription: string | undefined): void {
  change(db, key, () => {
    if (transcription === undefined) db.prepare('DELETE FROM confirmed_words WHERE word = ?').run(key)
    else db.prepare('INSERT OR REPLACE INTO confirmed_words VALUES (?, ?)').run(key, transcription)
    writePart(db, 'words')
  })
}

export function markFunctionWord(db: Database, key: string, isFunction: boolean): void {
  change(db, key, () => {
    db.prepare('INSERT OR REPLACE INTO function_words VALUES (?, ?)').run(key, Number(isFunction))
    writePart(db, 'words')
  })
}

export interface Words {
  lexicon?: Iterable<[word: string, transcription: string]>
  /** By key. They do not replace what is already confirmed. */
  confirmed?: Iterable<[key: string, transcription: string]>
  /** By key. */
  functionWords?: Iterable<[key: string, isFunction: boolean]>
}

/** `staleWords` are the keys of the words, where they are few enough to be worth naming. */
export function addWords(
  db: Database,
  { lexicon = [], confirmed = [], functionWords = [] }: Words,
  staleWords = [ALL_WORDS]
): void {
  inTransaction(db, () => {
    const insertAll = (sql: string, rows: Iterable<unknown[]>): void => {
      const insert = db.prepare(sql)
      for (const row of rows)
        insert.run(row.map((value) => (typeof value === 'boolean' ? Number(value) : value)))
    }
    insertAll('INSERT OR REPLACE INTO lexicon_words VALUES (?, ?)', lexicon)
    insertAll('INSERT OR IGNORE INTO confirmed_words VALUES (?, ?)', confirmed)
    insertAll('INSERT OR REPLACE INTO function_words VALUES (?, ?)', functionWords)
    insertAll(
      'INSERT INTO stale_words (word) VALUES (?)',
      staleWords.map((word) => [word])
    )
    writePart(db, 'lexicon')
    writePart(db, 'words')
  })
}

export function clearLexicon(db: Database): void {
  change(db, ALL_WORDS, () => {
    db.exec('DELETE FROM lexicon_words')
    writePart(db, 'lexicon')
  })
}

/**
 * Without allophones, eSpeak's phones or the letters serve again, and the rules, which were for other phones, go.
 * Transcriptions follow the phones that are `renamed`; otherwise they stay as they are.
 */
export function setAllophones(
  db: Database,
  allophones: Allophones | undefined,
  renamed = new Map<string, string>()
): void {
  change(db, ALL_WORDS, () => {
    if (allophones) writePart(db, 'allophones', allophones)
    else removeParts(db, 'allophones')
    if (!allophones || renamed.size > 0) removeParts(db, 'rules', 'training', 'use-rules')
    if (renamed.size === 0) return
    db.function('renamed', (text) =>
      String(text)
        .split(' ')
        .map((symbol) => renamed.get(symbol) ?? symbol)
        .join(' ')
    )
    for (const table of ['confirmed_words', 'lexicon_words'])
      db.exec(`UPDATE ${table} SET transcription = renamed(transcription)`)
    writePart(db, 'lexicon')
    writePart(db, 'words')
  })
}

/** `training` is absent for imported rules. Without `rules`, there are none any more. */
export function setRules(
  db: Database,
  rules: Uint8Array | undefined,
  isUsed: boolean,
  training?: TrainingRecord
): void {
  inTransaction(db, () => {
    removeParts(db, 'rules', 'training')
    if (rules) writePart(db, 'rules', rules)
    if (training) writePart(db, 'training', training)
    if (isUsed || usesRules(db)) useRules(db, isUsed)
  })
}

export function usesRules(db: Database): boolean {
  return db.prepare("SELECT 1 FROM language_parts WHERE name = 'use-rules'").get() !== undefined
}

export function useRules(db: Database, isUsed: boolean): void {
  change(db, ALL_WORDS, () => (isUsed ? writePart(db, 'use-rules') : removeParts(db, 'use-rules')))
}

const tables = ['confirmed_words', 'lexicon_words', 'function_words', 'language_parts']

/** The rows of each of the language's tables. */
export type Snapshot = unknown[][][]

export function takeSnapshot(db: Database): Snapshot {
  return db.transaction(() =>
    tables.map((table) => db.prepare(`SELECT * FROM ${table}`).raw().all() as unknown[][])
  )()
}

export function restoreSnapshot(db: Database, snapshot: Snapshot): void {
  change(db, ALL_WORDS, () =>
    tables.forEach((table, index) => {
      db.exec(`DELETE FROM ${table}`)
      const rows = snapshot[index]
      const insert =
        rows.length > 0
          ? db.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => '?').join()})`)
          : undefined
      for (const row of rows) insert!.run(row)
    })
  )
}
