import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { SentenceFilter } from '../../../src/common/contracts/corpus'
import { addFiles, addText, bringUpToDate } from '../../../src/main/corpus/corpus'
import { scanCandidates } from '../../../src/main/corpus/features'
import { searchSentences } from '../../../src/main/corpus/search'
import { corpusSummary } from '../../../src/main/corpus/summary'
import { createJob } from '../../../src/main/runtime/job'
import { folderWith, temporaryFile } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { dumpOf, manySentences } from '../../support/text-files'
import { expectWhole, textsOf } from './whole'

test('sentences are counted, judged, searched and removed', async () => {
  const { project, call } = await studioWithProject()
  const found = (filter: SentenceFilter) => searchSentences(project, filter).sentences.map(({ text }) => text)
  const first = [
    'The café is open.',
    'It costs 5 ¤ here.',
    'He said 你好 to me.',
    "Don't open the door.",
    'word '.repeat(400).trim()
  ]
  const folder = folderWith({
    'a.txt': [...first, first[0], '...'].join('\n'),
    'empty.txt': '',
    'b.txt': `${first[3]}\nThe door is shut.`
  })
  const result = await addFiles(
    project,
    ['a.txt', 'empty.txt', 'missing.txt', 'b.txt'].map((name) => join(folder, name))
  )
  expect(result).toMatchObject({
    added: 6,
    duplicates: 2,
    unreliable: 3,
    refused: [{ code: 'file-empty' }, { code: 'file-unusable' }]
  })
  expect(searchSentences(project, {}).sentences.map(({ reasons }) => reasons)).toEqual([
    [],
    ['strangeSymbols'],
    ['foreignScript'],
    [],
    ['tooLong'],
    []
  ])
  const candidates: number[] = []
  scanCandidates(project.corpus, 'lax', (id) => candidates.push(id))
  expect(candidates).toEqual([1, 4, 6])
  expect(await addFiles(project, [join(folder, 'b.txt')])).toMatchObject({ added: 0, duplicates: 2 })

  const [a, b] = corpusSummary(project).sources
  expect(found({ query: 'CAFE' })).toEqual([first[0]])
  expect(found({ query: 'door op' })).toEqual([first[3]])
  expect(found({ query: 'door op ' })).toEqual([])
  expect(found({ query: '"the door is"' })).toEqual(['The door is shut.'])
  expect(found({ query: 'don’t' })).toEqual([first[3]])
  expect(found({ query: '好', show: 'foreignScript' })).toEqual([first[2]])
  expect(found({ query: 'door', source: b.id })).toEqual(['The door is shut.'])
  expect(found({ query: 'd8' })).toEqual([])
  expect(searchSentences(project, { show: 'reliable' }, 1, 1).sentences).toMatchObject([{ id: 4 }])
  const syntax = fc.array(
    fc.constantFrom(...'"|*|:|(|)|-|^| |NOT|NEAR|tags|door|\0|{|é|日|\u0301|\ud800'.split('|'))
  )
  fc.assert(fc.property(syntax, (pieces) => found({ query: pieces.join('') }).length <= 6))

  const { script, added } = await call('script.addSentences', {
    sentences: [searchSentences(project, {}).sentences[3].id]
  })
  await call('script.markUnwanted', { prompts: [added[0].id], unwanted: true })
  expect(found({ show: 'unwanted', query: 'door' })).toEqual([first[3]])

  expect(await call('corpus.removeSource', { source: a.id })).toEqual({ removed: 4 })
  expect(searchSentences(project, {}).sentences).toMatchObject([
    { text: first[3], source: 'b.txt', unwanted: true },
    { source: 'b.txt' }
  ])
  await expectWhole(project)
  const file = join(folder, 'words.tsv')
  await call('corpus.saveWords', { file, minCount: 2 })
  expect(readFileSync(file, 'utf8')).toBe('door\t2\nthe\t2\n')

  await call('corpus.removeSource', { source: b.id })
  expect(corpusSummary(project)).toMatchObject({ sentences: 0, sources: [] })
  expect(await call('script.prompts', { script })).toHaveLength(1)
  await expectWhole(project)
})

test('sentences follow changed pronunciations, in words and in numbers, and strictness', async () => {
  const { project, call } = await studioWithProject()
  await addText(project, 'Pasted', 'Twenty otters.\nWe saw 20.\nNothing else.')
  for (const word of ['twenty', 'otters']) await call('language.confirm', { word, transcription: "' m i" })
  await call('language.refresh')
  expect(corpusSummary(project)).toMatchObject({ reliable: 3, outdated: false })
  await expectWhole(project)
  await call('corpus.setStrictness', { strictness: 'strict' })
  expect(searchSentences(project, { show: 'reliable' }).sentences).toMatchObject([{ text: 'Twenty otters.' }])

  // As when a backup of the project's database is restored.
  project.db.exec("DELETE FROM confirmed_words; UPDATE language_parts SET stamp = 'other'")
  expect(corpusSummary(project).outdated).toBe(true)
  await bringUpToDate(project)
  expect(corpusSummary(project)).toMatchObject({ reliable: 0, outdated: false })
  await expectWhole(project)
})

test('a dump stops at a limit, goes on from there, and keeps what precedes damage', async () => {
  const { project } = await studioWithProject()
  const pages = [0, 1, 2].map((page) => ({
    title: `Page/${page} é`,
    text: manySentences(10, 10 * page).join(' ')
  }))
  const dump = temporaryFile('wiki', dumpOf(pages))
  expect(await addFiles(project, [dump], { maxSentences: 15 })).toMatchObject({ added: 15, stopped: true })
  expect(await addFiles(project, [dump], { maxSentences: 15 })).toMatchObject({ added: 0, stopped: true })
  expect(await addFiles(project, [dump])).toMatchObject({ added: 15, stopped: false })
  expect(textsOf(project)).toEqual(manySentences(30))
  expect(corpusSummary(project).sources).toMatchObject([{ name: 'wiki', state: 'complete', sentences: 30 }])
  expect(searchSentences(project, {}).sentences[29]).toMatchObject({
    page: 'Page/2 é',
    url: 'https://wiki.example/wiki/Page/2_%C3%A9'
  })

  const cut = dumpOf([
    { title: 'A', text: 'This one is whole.' },
    { title: 'B', text: 'This one is not.' }
  ]).slice(0, -50)
  const { added, refused } = await addFiles(project, [
    temporaryFile('cut', cut),
    temporaryFile('none', dumpOf([]))
  ])
  expect([added, refused.map(({ code }) => code)]).toEqual([1, ['file-damaged', 'no-sentences']])
  await expectWhole(project)
})

test('an import needs no write lock on the project, and can be cancelled', async () => {
  const { project } = await studioWithProject()
  const text = manySentences(30_000).join('\n')
  const controller = new AbortController()
  const job = createJob(controller.signal, ({ done }) => done > 100 && controller.abort())
  project.db.exec('BEGIN IMMEDIATE')
  await expect(addText(project, 'Long', text, job)).rejects.toMatchObject({ code: 'cancelled' })
  expect(await addText(project, 'Short', 'It still works.')).toMatchObject({ added: 1 })
  project.db.exec('ROLLBACK')
  expect(corpusSummary(project).sentences).toBeLessThan(30_000)
  await expectWhole(project)
})

test("letters that keyboards lack are found by their plain spelling, in an earlier release's index too", async () => {
  const { project, call } = await studioWithProject()
  const texts = ['Die Straße ist lang.', 'Die Strasse ist breit.', 'We saw Łódź on TV.']
  await addText(project, 'Text', texts.join('\n'))
  const found = async (query: string) =>
    (await call('corpus.search', { query })).sentences.map(({ text }) => text)
  async function expectFound() {
    for (const query of ['Strasse', 'straße', 'STRAẞ']) expect(await found(query)).toEqual(texts.slice(0, 2))
    expect(await found('lodz')).toEqual([texts[2]])
  }
  await expectFound()

  project.corpus.exec(`
    INSERT INTO search (search) VALUES ('delete-all');
    INSERT INTO search (rowid, terms, tags) SELECT id, text, 'd' || doubts || ' s' || source_id FROM sentences;
    UPDATE words SET capitals = 0;
    UPDATE revision SET reindex_until = 3`)
  expect(searchSentences(project, { query: 'Straße' }).total).toBe(1)
  await expectFound()
  await expectWhole(project)
})

test('adding and removing a source are undone exactly, and a removal outlasts the closing of its project', async () => {
  const { project, call } = await studioWithProject()
  const state = () =>
    ['sources', 'sentences', 'repeats', 'tallies', 'words'].map((table) =>
      project.corpus.prepare(`SELECT * FROM ${table}`).all()
    )
  const page = { title: 'Otter', text: 'Otters eat fish. We all share this.' }
  const edits = [
    () => call('corpus.addFiles', { files: [{ path: temporaryFile('wiki.xml', dumpOf([page])) }] }),
    () => call('corpus.addText', { text: 'We all share this.\nOnly the BBC has this.' }),
    () => call('corpus.addText', { text: 'We all share this.' }),
    ...[1, 3, 2].map((source) => () => call('corpus.removeSource', { source }))
  ]
  const states = [state()]
  for (const edit of edits) states.push(await edit().then(state))
  for (const expected of states.slice(0, -1).reverse())
    expect(await call('history.undo').then(state)).toEqual(expected)
  for (const expected of states.slice(1, 3)) expect(await call('history.redo').then(state)).toEqual(expected)
  expect(searchSentences(project, { query: 'fish' }).sentences).toMatchObject([{ page: 'Otter' }])
  await expectWhole(project)

  // As when the project closes just after a removal has begun.
  project.corpus.exec("UPDATE sources SET state = 'removing' WHERE id = 1")
  await call('project.close')
  await call('project.open', { folder: project.folder })
  await expect
    .poll(async () => (await call('corpus.summary')).sources, { timeout: 20_000 })
    .toMatchObject([{ id: 2, sentences: 2 }])
})
