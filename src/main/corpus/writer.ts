import { clamp } from '../../common/clamp'
import { languageStamp, languageTag } from '../project/stored-language'
import { connectToCorpus, connectToProject, type Database, inTransaction } from '../project/database'
import type { Job } from '../runtime/job'
import { batchThreadCount, onLane } from '../runtime/lanes'
import { transcribe, type Transcribed } from './transcribe'
import type transcribeWorker from './transcribe.worker'

/** Sentences on their way into or out of the corpus, and the change to make once they are transcribed. */
export interface Batch {
  texts: string[]
  /** Runs in a transaction on the corpus. */
  write(transcribed: Transcribed): void
}

/** Writing keeps one core busy. Each transcriber has its own eSpeak and word cache, so more gain little. */
const transcribers = clamp(batchThreadCount - 1, 1, 3)
/** Less text than this is transcribed sooner than a thread starts. */
export const fewCharacters = 60_000
const cancelPollMs = 50
const cacheKibibytes = 64 * 1024
/** A batch touches pages all over the index of hashes. Fewer checkpoints copy each of them less often. */
const checkpointPages = 16_000
const keptJournalBytes = 16 << 20

/**
 * What a worker changes the corpus with. It only ever reads the project's database, so it cannot delay a take.
 * Batches are transcribed on further threads while this one reads and writes, and are committed in order.
 */
export class CorpusWriter {
  readonly db: Database
  readonly corpus: Database
  private readonly pool = onLane<typeof transcribeWorker>('batch', 'transcribe', { atOnce: transcribers })
  private readonly stop = new AbortController()
  private readonly waiting: { batch: Batch; result: Promise<Transcribed> }[] = []
  private readonly cancelPoll = setInterval(() => this.passOnCancel(), cancelPollMs)
  private characters = 0

  constructor(
    private readonly folder: string,
    readonly job: Job
  ) {
    this.cancelPoll.unref()
    this.db = connectToProject(folder, { readonly: true })
    this.corpus = connectToCorpus(folder)
    this.corpus.pragma(`cache_size = -${cacheKibibytes}`)
    this.corpus.pragma(`wal_autocheckpoint = ${checkpointPages}`)
    this.corpus.pragma(`journal_size_limit = ${keptJournalBytes}`)
  }

  get language(): string {
    return languageTag(this.db)
  }

  /** Queues a batch, and commits earlier ones while too many are waiting. */
  async submit(batch: Batch): Promise<void> {
    this.job.throwIfCancelled()
    const result = this.transcribe(batch.texts)
    // It is awaited in its turn; until then a failure must not count as unhandled.
    result.catch(() => {})
    this.waiting.push({ batch, result })
    while (this.waiting.length > transcribers + 1) await this.commitOldest()
    // Gives the pool its turn to hand out the next batch.
    await new Promise(setImmediate)
  }

  async flush(): Promise<void> {
    while (this.waiting.length > 0) await this.commitOldest()
  }

  /** One transaction, which tells readers that the corpus has changed. */
  commit<T>(work: () => T): T {
    return inTransaction(this.corpus, () => {
      const result = work()
      this.corpus.exec('UPDATE revision SET number = number + 1')
      return result
    })
  }

  async close(): Promise<void> {
    clearInterval(this.cancelPoll)
    this.stop.abort()
    await Promise.allSettled(this.waiting.map(({ result }) => result))
    await this.pool.close()
    this.corpus.close()
    this.db.close()
  }

  private transcribe(texts: string[]): Promise<Transcribed> {
    for (const text of texts) this.characters += text.length
    if (this.characters < fewCharacters) return transcribe(this.db, texts, this.job)
    return this.pool.run('transcribe', { folder: this.folder, texts }, { signal: this.stop.signal })
  }

  private async commitOldest(): Promise<void> {
    const [{ batch, result }] = this.waiting
    try {
      let transcribed = await result
      while (!this.commitIfCurrent(batch, transcribed)) transcribed = await this.transcribe(batch.texts)
      this.waiting.shift()
    } catch (error) {
      // No later batch may be committed: a resumed import would skip this one.
      this.stop.abort()
      await Promise.allSettled(this.waiting.splice(0).map(({ result }) => result))
      throw error
    }
  }

  /** Pronunciations may change at any moment, and their refresh finds only sentences that are committed. */
  private commitIfCurrent(batch: Batch, transcribed: Transcribed): boolean {
    return this.commit(() => {
      if (transcribed.languageStamp !== languageStamp(this.db)) return false
      batch.write(transcribed)
      return true
    })
  }

  private passOnCancel(): void {
    try {
      this.job.throwIfCancelled()
    } catch {
      this.stop.abort()
    }
  }
}

export async function withCorpusWriter<T>(
  folder: string,
  job: Job,
  work: (writer: CorpusWriter) => Promise<T>
): Promise<T> {
  const writer = new CorpusWriter(folder, job)
  try {
    return await work(writer)
  } finally {
    await writer.close()
  }
}
