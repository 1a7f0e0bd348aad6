import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { followEdit } from '../../../src/common/contracts/spoken-form'
import { createProject } from '../../../src/main/project/create'
import { openProject } from '../../../src/main/project/open'
import { addPrompts, createScript, getPrompt, setPromptText } from '../../../src/main/script/store'
import { removePart, undoRemoval } from '../../../src/main/script/trash'
import { findLostTakes } from '../../../src/main/takes/lost-takes'
import { getTake } from '../../../src/main/takes/store'
import { copyOfFixture } from '../../support/fixture-projects'
import { temporaryFolder } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { recordingIn } from '../../support/takes'

const tables = ['scripts', 'prompts', 'speakers', 'sessions', 'takes']

function identitiesIn({ db }) {
  const uids = (table) => db.prepare(`SELECT uid FROM ${table} ORDER BY id`).pluck().all()
  return {
    project: db.prepare("SELECT value ->> '$' FROM settings WHERE key = 'uid'").pluck().all(),
    ...Object.fromEntries(tables.map((table) => [table, uids(table)]))
  }
}

/** Opens a copy of the format 1 project, after `sql` has been run on it as that release would. */
async function migrated(sql = '', work = async (_project) => {}) {
  const folder = copyOfFixture('format-1')
  new Sqlite(join(folder, 'project.sqlite')).exec(sql).close()
  const project = openProject(folder)
  await work(project)
  const identities = identitiesIn(project)
  await project.close()
  return identities
}

test('two copies of a format 1 project get the same identities, and no two rows share one', async () => {
  const [first, second] = [await migrated(), await migrated()]
  expect(second).toEqual(first)
  const all = Object.values(first).flat()
  expect(new Set(all).size).toBe(1 + 1 + 4 + 2 + 2 + 4)
  for (const uid of all) expect(uid).toMatch(/^[0-9a-f]{32}$/)
})

test('copies that were worked on apart still agree on what they share', async () => {
  const first = await migrated()
  const second = await migrated(`
    UPDATE prompts SET original_text = text, text = 'Edited.', position = 9 WHERE name = 'p2';
    UPDATE takes SET text = 'Corrected.', note = 'Noted', trashed_at = 1;
    INSERT INTO prompts (script_id, name, position, text) VALUES (1, 'p5', 5, 'Added.')`)
  expect({ ...second, prompts: second.prompts.slice(0, 4) }).toEqual(first)
})

test('a journal line of format 1 brings a take back with the identity that migrating gives it', async () => {
  const found = await migrated('DELETE FROM takes', async (project) =>
    expect(await findLostTakes(project)).toMatchObject({ found: { length: 4 }, strays: [], problems: [] })
  )
  expect(found).toEqual(await migrated())
})

test('new projects share no identity', async () => {
  const projects = [1, 2].map(() => createProject(temporaryFolder(), { name: 'Same', language: 'en-US' }))
  for (const project of projects) recordingIn(project, ['One.'])
  expect(new Set(projects.flatMap((project) => Object.values(identitiesIn(project)).flat())).size).toBe(10)
  for (const project of projects) await project.close()
})

test('a take keeps a copy of the spoken form, and the journal brings back all that format 2 adds', async () => {
  const { project } = await studioWithProject()
  const spokenForm = [{ from: 4, to: 6, words: 'twelve' }]
  const [prompt] = addPrompts(project, createScript(project, 'Numbers').id, [
    { text: 'Buy 12 eggs.', spokenForm }
  ])
  const excerpt = { name: 'long.wav', checksum: 'abc', startFrame: 48_000 }
  const take = recordingIn(project, []).record(prompt, undefined, { draft: true, excerpt })
  expect(setPromptText(project, prompt.id, 'Buy 13 eggs.').spokenForm).toEqual([])
  expect(getTake(project, take.id)).toMatchObject({ spokenForm, draft: true, excerpt })

  const before = identitiesIn(project)
  project.db.exec(
    `DELETE FROM takes; DELETE FROM sessions; DELETE FROM prompts; DELETE FROM scripts WHERE name = 'Numbers'`
  )
  const { found } = await findLostTakes(project)
  expect(getTake(project, found[0])).toMatchObject({ text: 'Buy 12 eggs.', spokenForm, draft: true, excerpt })
  expect(identitiesIn(project)).toEqual({ ...before, scripts: before.scripts.toReversed() })
})

test('undoing a removal brings back every column, and the rows that hung on the prompts', async () => {
  const { project } = await studioWithProject()
  const { db } = project
  const script = createScript(project, 'Styles').id
  const [{ id }] = addPrompts(project, script, [
    { text: 'Hush.', style: 'whisper', direction: 'Close to the microphone' }
  ])
  db.exec(
    `ALTER TABLE prompts ADD later TEXT; UPDATE prompts SET later = 'kept'; INSERT INTO assignments VALUES (${id}, 1)`
  )
  const rows = () =>
    ['scripts', 'prompts', 'assignments'].map((table) => db.prepare(`SELECT * FROM ${table}`).all())
  const before = rows()
  const removal = removePart(project, { script })
  expect(rows().flat()).toEqual([])
  undoRemoval(project, removal)
  expect(rows()).toEqual(before)
  expect(getPrompt(project, id)).toMatchObject({ style: 'whisper', direction: 'Close to the microphone' })
})

test('a span that survives an edit covers the same characters as before', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '1', ' '), maxLength: 12 })
  fc.assert(
    fc.property(text, text, text, text, (head, old, fresh, tail) => {
      const [before, after] = [head + old + tail, head + fresh + tail]
      const form = [...before.matchAll(/1+/g)].map((digits) => ({
        from: digits.index,
        to: digits.index + digits[0].length,
        words: digits[0]
      }))
      const numbers = [...after.matchAll(/1+/g)].map((digits) => `${digits.index} ${digits[0]}`)
      for (const { from, words } of followEdit(form, before, after))
        expect(numbers).toContain(`${from} ${words}`)
    })
  )
  expect(followEdit([{ from: 4, to: 6, words: 'twelve' }], 'Buy 12 eggs.', 'Now buy 12 eggs.')).toEqual([
    { from: 8, to: 10, words: 'twelve' }
  ])
})
