import { doubtMask, type ImportResult, type SourceId } from '../../common/contracts/corpus'
import { UserError } from '../../common/failure'
import { SentenceIndexes, storedFeatures } from './indexes'
import type { Chunk, SourceReader } from './source-reader'
import { hashOf } from './sentences'
import { readStrictness } from './strictness'
import type { Transcribed } from './transcribe'
import { fewCharacters, type CorpusWriter } from './writer'

export interface Imported extends ImportResult {
  /** Those that the corpus did not have before, not even unfinished. */
  newSources: SourceId[]
}

type Page = Chunk['page']

/** What one transaction stores. */
interface ImportBatch {
  texts: string[]
  pages: Page[]
  /** Sentences that another source brought first. */
  repeats: { id: number; page: Page }[]
  duplicates: number
  characters: number
}

interface StoredSource {
  id: number
  state: string
  mark: number
  sentences: number
}

/** Small at first, so that sentences show at once; then large, since each commit rewrites index pages. */
const firstBatchCharacters = fewCharacters
const fullBatchCharacters = 500_000
/** A stretch of a dump that gives few sentences is still committed this often, so that a resume can skip it. */
const maxBatchMs = 5000

/** What a duplicate weighs in a batch: it is only looked up. */
const duplicateCharacters = 10

const emptyBatch = (): ImportBatch => ({ texts: [], pages: [], repeats: [], duplicates: 0, characters: 0 })

function findSource({ corpus }: CorpusWriter, fingerprint: string): StoredSource | undefined {
  return corpus
    .prepare<[string], StoredSource>(
      `SELECT id, state, resume_mark AS mark,
              (SELECT coalesce(sum(sentences), 0) FROM tallies WHERE source_id = id) AS sentences
       FROM sources WHERE fingerprint = ?`
    )
    .get(fingerprint)
}

/**
 * Brings one source into the corpus. Each batch is one transaction, with the mark to resume from, so an import
 * that is killed leaves whole sentences with true counts.
 */
export class SourceImport {
  private sourceId?: number
  /** Texts of batches that are not yet committed. */
  private readonly underWay = new Set<string>()
  private readonly pageIds = new WeakMap<object, number>()
  private readonly find
  private batch = emptyBatch()

  constructor(
    private readonly writer: CorpusWriter,
    private readonly reader: SourceReader,
    private readonly result: Imported
  ) {
    this.find = writer.corpus.prepare<[number, string], { id: number; source: number }>(
      'SELECT id, source_id AS source FROM sentences WHERE hash = ? AND text = ?'
    )
  }

  /** Reads until the source holds `limit` sentences or ends, and returns how many it holds. */
  async run(limit: number, report: (share: number) => void): Promise<number> {
    const known = findSource(this.writer, this.reader.fingerprint)
    this.sourceId = known?.id
    let held = known?.sentences ?? 0
    if (!known && limit <= 0) {
      this.result.stopped = true
      return 0
    }
    let mark = known?.state === 'partial' ? known.mark : 0
    let hasSentences = known !== undefined
    let batchCharacters = firstBatchCharacters
    let batchStartedAt = performance.now()
    try {
      for await (const chunk of this.reader.chunks(mark)) {
        this.writer.job.throwIfCancelled()
        report(chunk.share)
        mark = chunk.mark
        for (const text of chunk.sentences) {
          hasSentences = true
          const outcome = this.take(text, chunk.page, held < limit)
          if (outcome === 'new') held++
          if (outcome === 'no-room') {
            this.result.stopped = true
            await this.submit(mark, 'partial')
            return held
          }
          if (this.batch.characters < batchCharacters) continue
          await this.submit(mark, 'partial')
          batchCharacters = Math.min(fullBatchCharacters, 2 * batchCharacters)
          batchStartedAt = performance.now()
        }
        if (hasSentences && performance.now() - batchStartedAt > maxBatchMs) {
          await this.submit(mark, 'partial')
          batchStartedAt = performance.now()
        }
      }
    } catch (error) {
      // What was read before the damage is sound, and is kept.
      const isDamage = error instanceof UserError && error.code === 'file-damaged'
      if (isDamage && hasSentences) await this.submit(mark, 'partial')
      throw error
    }
    if (!hasSentences) throw this.noSentences()
    await this.submit(0, 'complete')
    return held
  }

  private noSentences(): UserError {
    const { name, format } = this.reader
    const advice =
      format === 'dump'
        ? 'Choose a dump with articles, or lower the minimum sizes.'
        : 'Choose a file that has some.'
    return new UserError('no-sentences', `"${name}" has no sentences. ${advice}`)
  }

  private take(text: string, page: Page, hasRoom: boolean): 'new' | 'known' | 'no-room' {
    const { batch } = this
    const isUnderWay = this.underWay.has(text)
    const stored = isUnderWay ? undefined : this.find.get(hashOf(text), text)
    if (isUnderWay || stored) {
      batch.duplicates++
      if (stored && stored.source !== this.sourceId) batch.repeats.push({ id: stored.id, page })
      batch.characters += duplicateCharacters
      return 'known'
    }
    if (!hasRoom) return 'no-room'
    this.underWay.add(text)
    batch.texts.push(text)
    batch.pages.push(page)
    batch.characters += text.length
    return 'new'
  }

  private submit(mark: number, state: 'partial' | 'complete'): Promise<void> {
    const { batch } = this
    this.batch = emptyBatch()
    return this.writer.submit({
      texts: batch.texts,
      write: (transcribed) => this.write(batch, transcribed, mark, state)
    })
  }

  private write(batch: ImportBatch, transcribed: Transcribed, mark: number, state: string): void {
    const { corpus } = this.writer
    const source = this.saveSource(mark, state)
    const indexes = new SentenceIndexes(corpus)
    const featuresOf = storedFeatures(corpus, transcribed)
    const mask = doubtMask(readStrictness(this.writer.db))
    const insert = corpus.prepare(
      'INSERT INTO sentences (source_id, page_id, hash, doubts, text, features) VALUES (?, ?, ?, ?, ?, ?)'
    )
    const pageId = this.pageSaver(source)
    const counts = { added: 0, unreliable: 0 }
    batch.texts.forEach((text, index) => {
      const hash = hashOf(text)
      const doubts = transcribed.doubts[index]
      const features = featuresOf(index)
      const id = Number(
        insert.run(source, pageId(batch.pages[index]), hash, doubts, text, features).lastInsertRowid
      )
      indexes.add({ id, source, doubts, phones: features.length / 2, text })
      counts.added++
      if (doubts & mask) counts.unreliable++
    })
    const repeat = corpus.prepare('INSERT OR IGNORE INTO repeats VALUES (?, ?, ?)')
    for (const { id, page } of batch.repeats) repeat.run(id, source, pageId(page))
    indexes.countWords(transcribed.words, 1)
    indexes.saveTallies()
    for (const text of batch.texts) this.underWay.delete(text)
    this.result.added += counts.added
    this.result.unreliable += counts.unreliable
    this.result.duplicates += batch.duplicates
  }

  private saveSource(mark: number, state: string): number {
    const { corpus } = this.writer
    const { name, format, fingerprint, options } = this.reader
    if (this.sourceId === undefined) {
      this.sourceId = Number(
        corpus
          .prepare(
            'INSERT INTO sources (name, format, fingerprint, added_at, options) VALUES (?, ?, ?, ?, ?)'
          )
          .run(name, format, fingerprint, Date.now(), JSON.stringify(options)).lastInsertRowid
      )
      this.result.newSources.push(this.sourceId as SourceId)
    }
    corpus
      .prepare("UPDATE sources SET resume_mark = ?, state = ? WHERE id = ? AND state <> 'complete'")
      .run(mark, state, this.sourceId)
    return this.sourceId
  }

  private pageSaver(source: number): (page: Page) => number | null {
    const insert = this.writer.corpus.prepare('INSERT INTO pages (source_id, title, url) VALUES (?, ?, ?)')
    return (page) => {
      if (!page) return null
      if (!this.pageIds.has(page))
        this.pageIds.set(page, Number(insert.run(source, page.title, page.url).lastInsertRowid))
      return this.pageIds.get(page)!
    }
  }
}
