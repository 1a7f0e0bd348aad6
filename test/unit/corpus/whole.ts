import { expect } from 'vitest'
import { featuresOfText, loadInventory, scanCandidates } from '../../../src/main/corpus/features'
import { textFinder } from '../../../src/main/corpus/sentences'
import { loadWordCounts } from '../../../src/main/corpus/words'
import { loadFrontend } from '../../../src/main/project/frontend'
import { connectToCorpus } from '../../../src/main/project/database'
import type { Project } from '../../../src/main/project/project'
import { isInCapitals } from '../../../src/main/pronunciation/spelling'

export const textsOf = ({ corpus }: Project) =>
  corpus.prepare<[], string>('SELECT text FROM sentences ORDER BY id').pluck().all()

/** Checks the tallies, the search index, the word counts and the features against the sentences themselves. */
export async function expectWhole(project: Project) {
  const { corpus } = project
  const rows = (sql: string) => corpus.prepare(sql).raw().all()
  const texts = textsOf(project)
  // On a connection that has searched before, FTS5 checks the index that it remembers, not the one on the disk.
  const fresh = connectToCorpus(project.folder)
  expect(fresh.pragma('integrity_check', { simple: true })).toBe('ok')
  fresh.close()
  expect(new Set(texts).size).toBe(texts.length)
  expect(rows('SELECT * FROM tallies')).toEqual(
    rows('SELECT source_id, doubts, count(*), sum(length(features) / 2) FROM sentences GROUP BY 1, 2')
  )
  for (const [source, doubts, count] of rows('SELECT * FROM tallies') as number[][]) {
    expect(rows(`SELECT count(*) FROM search('tags : (s${source} AND d${doubts})')`)).toEqual([[count]])
  }
  expect(rows('SELECT count(*) FROM search')).toEqual([[texts.length]])

  const frontend = await loadFrontend(project.db)
  const counts = new Map<string, number>()
  for (const { kind, key } of texts.flatMap((text) => frontend.analyse(text).tokens)) {
    if (kind === 'word') counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  expect(Object.fromEntries([...loadWordCounts(corpus)].map(([word, { count }]) => [word, count]))).toEqual(
    Object.fromEntries(counts)
  )

  const inCapitals = texts
    .flatMap((text) => frontend.analyse(text).tokens)
    .filter(({ kind, text }) => kind === 'word' && isInCapitals(text))
  expect(rows('SELECT total(capitals) FROM words')).toEqual([[inCapitals.length]])

  const [inventory, textOf] = [loadInventory(corpus), textFinder(corpus)]
  const stale: unknown[] = []
  scanCandidates(corpus, 'lax', (id, features) => {
    if (features.join() !== featuresOfText(textOf(id)!, frontend, inventory).join()) stale.push(textOf(id))
  })
  expect(stale).toEqual([])
}
