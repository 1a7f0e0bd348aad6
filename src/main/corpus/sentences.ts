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
