import type { Attribution } from '../../common/contracts/corpus'
import type { SentenceId } from '../../common/contracts/ids'
import type { Database } from '../project/database'

/** 52 bits that tell texts apart nearly always. They are stored, so the method must never change. */
export function hashOf(text: string): number {
  let low = 0x811c9dc5
  let high = 0x9e3779b9
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    low = Math.imul(low ^ unit, 0x01000193)
    high = Math.imul(high ^ unit ^ (high >>> 15), 0x85ebca6b)
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0)
}

/** Returns a quick look-up from a sentence's exact text to its id. */
export function sentenceFinder(corpus: Database): (text: string) => SentenceId | undefined {
  const find = corpus
    .prepare<[number, string], SentenceId>('SELECT id FROM sentences WHERE hash = ? AND text = ?')
    .pluck()
  return (text) => find.get(hashOf(text), text)
}

/** Returns a quick look-up from a sentence's id to its text. */
export function textFinder(corpus: Database): (id: SentenceId) => string | undefined {
  const find = corpus.prepare<[number], string>('SELECT text FROM sentences WHERE id = ?').pluck()
  return (id) => find.get(id)
}

/** Where a sentence came from. */
export function attributionOf(corpus: Database, id: SentenceId): Attribution | undefined {
  return corpus
    .prepare<[number], Attribution>(
      `SELECT sources.name AS source, pages.title AS page, pages.url
       FROM sentences JOIN sources ON sources.id = sentences.source_id LEFT JOIN pages ON pages.id = page_id
       WHERE sentences.id = ?`
    )
    .get(id)
}

/** A number that changes whenever sentences are added, removed or transcribed again. */
export function corpusRevision(corpus: Database): number {
  return corpus.prepare<[], number>('SELECT number FROM revision').pluck().get() ?? 0
}

export function lastSentenceId(corpus: Database): number {
  return corpus.prepare<[], number>('SELECT coalesce(max(id), 0) FROM sentences').pluck().get()!
}

/** About `size` texts, spread evenly over the corpus. */
export function sampleOfTexts(corpus: Database, size: number): string[] {
  const step = Math.ceil(lastSentenceId(corpus) / size)
  const firstFrom = corpus
    .prepare<[number], [number, string]>('SELECT id, text FROM sentences WHERE id >= ? LIMIT 1')
    .raw()
  const sample: string[] = []
  for (let row = firstFrom.get(0); row; row = firstFrom.get(row[0] + step)) sample.push(row[1])
  return sample
}

const textsPerPage = 4096

/** Returns the text of each id, when they are asked for in rising order. Fetching them one by one is far slower. */
export function textPager(corpus: Database): (id: SentenceId) => string {
  const page = corpus
    .prepare<[number, number], [string, string]>(
      `SELECT json_group_array(id), json_group_array(text)
       FROM (SELECT id, text FROM sentences WHERE id >= ? ORDER BY id LIMIT ?)`
    )
    .raw()
  let ids: number[] = []
  let texts: string[] = []
  let at = 0
  return (id) => {
    while (ids[at] < id) at++
    if (at === ids.length) {
      ;[ids, texts] = page.get(id, textsPerPage)!.map((json) => JSON.parse(json))
      at = 0
    }
    return texts[at]
  }
}
