import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { studioWithProject } from '../../support/studio'

/** Where the SQL on each table stands, as in docs/architecture.md. */
const owners = {
  'takes/': ['takes', 'speakers', 'sessions', 'retakes', 'assignments', 'hearings'],
  'checks/labels/': ['labels', 'label_corrections', 'speaker_models'],
  'script/': ['scripts', 'prompts', 'script_trash', 'surveys'],
  'corpus/': [
    'unwanted_sentences',
    'sources',
    'removed_sources',
    'removed_sentences',
    'pages',
    'sentences',
    'repeats',
    'tallies',
    'phones',
    'words',
    'revision',
    'search',
    'stale_words'
  ],
  'project/stored-language': [
    'confirmed_words',
    'lexicon_words',
    'function_words',
    'language_parts',
    'stale_words'
  ],
  'project/settings': ['settings']
}

/** Lists of takes are sorted and filtered by these, so a folder above their owner may read them. */
const readers = { 'takes/': ['prompts', 'scripts'] }
/** These make the tables and their first rows. */
const makers = ['project/schema/', 'project/create']

const main = resolve(__dirname, '../../../src/main')
const holds = (places: Record<string, string[]>, file: string, table: string) =>
  Object.entries(places).some(([place, tables]) => file.startsWith(place) && tables.includes(table))

test('every table has an owner, and no other folder has SQL on it', async () => {
  const { project } = await studioWithProject()
  const tables = [project.db, project.corpus].flatMap((db) =>
    db
      .prepare(
        `SELECT name FROM pragma_table_list WHERE type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'`
      )
      .pluck()
      .all()
  )
  expect(new Set(tables)).toEqual(new Set(Object.values(owners).flat()))

  const use = new RegExp(`\\b(DELETE FROM|INTO|UPDATE|FROM|JOIN)\\s+(${tables.join('|')})\\b`, 'g')
  const strangers = readdirSync(main, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !makers.some((place) => file.startsWith(place)))
    .flatMap((file) =>
      [...readFileSync(join(main, file), 'utf8').matchAll(use)]
        .filter(
          ([, verb, table]) =>
            !holds(owners, file, table) && !(/^(FROM|JOIN)/.test(verb) && holds(readers, file, table))
        )
        .map(([sql]) => `${file}: ${sql}`)
    )
  expect(strangers).toEqual([])
})
