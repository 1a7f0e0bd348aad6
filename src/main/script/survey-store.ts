import { z } from 'zod'
import { type Eligibility, type Fault, faultNames } from '../../common/contracts/selection'
import { corpusRevision } from '../corpus/sentences'
import { connectToCorpus, inTransaction } from '../project/database'
import { errorCode } from '../runtime/errors'
import type { ProjectReader } from './project-reader'

/** What one pass over the corpus found. Coverage is worked out from it at every tick, without another pass. */
export interface Survey {
  summary: Eligibility
  /** By sentence id: 0 if it is not eligible, and otherwise its sound and its mood. */
  verdicts: Uint32Array
  /** By key: how many eligible sentences hold it. */
  diphones: Map<number, number>
  prosody: Map<number, number>
}

export const verdictOf = (sound: number, mood: number): number => (sound << 2) | mood
export const soundIn = (verdict: number): number => verdict >>> 2
export const moodIn = (verdict: number): number => verdict & 3

/** Raise it when the rules of readability change, so that stored surveys are made again. */
const rulesVersion = 2
const surveysKept = 4

const fault = z.enum(Object.keys(faultNames) as Fault[])
const count = z.number()
const Summary = z.object({
  minPhones: count,
  maxPhones: count,
  reliable: count,
  eligible: count,
  tooShort: count,
  tooLong: count,
  faults: z.partialRecord(fault, count),
  waived: z.array(fault),
  widened: z.boolean()
})

interface Row {
  summary: string
  verdicts: Buffer
  diphones: Buffer
  prosody: Buffer
}

const toBlob = (numbers: Uint32Array): Buffer => Buffer.from(numbers.buffer)
const fromBlob = (blob: Buffer): Uint32Array =>
  new Uint32Array(new Uint8Array(blob).buffer, 0, blob.length >> 2)
const packed = (holders: Map<number, number>): Buffer => toBlob(Uint32Array.from([...holders].flat()))

function unpacked(blob: Buffer): Map<number, number> {
  const numbers = fromBlob(blob)
  return new Map(
    Array.from({ length: numbers.length >> 1 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]])
  )
}

export function rememberedSurvey({ corpus }: ProjectReader, rules: string): Survey | undefined {
  const row = corpus
    .prepare<[string, number], Row>(
      'SELECT * FROM surveys WHERE rules = ? AND revision = ? AND json_valid(summary)'
    )
    .get(`${rulesVersion} ${rules}`, corpusRevision(corpus))
  const summary = row && Summary.safeParse(JSON.parse(row.summary)).data
  if (!summary) return undefined
  return {
    summary,
    verdicts: fromBlob(row.verdicts),
    diphones: unpacked(row.diphones),
    prosody: unpacked(row.prosody)
  }
}

/** Gives up at once if the corpus is being written, or cannot be: the survey is then simply made again. */
export function rememberSurvey(reader: ProjectReader, rules: string, survey: Survey): void {
  const revision = corpusRevision(reader.corpus)
  const writer = connectToCorpus(reader.folder)
  try {
    writer.pragma('busy_timeout = 0')
    inTransaction(writer, () => {
      const { summary, verdicts, diphones, prosody } = survey
      const { lastInsertRowid } = writer
        .prepare(
          'INSERT OR REPLACE INTO surveys (rules, revision, summary, verdicts, diphones, prosody) VALUES (?, ?, ?, ?, ?, ?)'
        )
        .run(
          `${rulesVersion} ${rules}`,
          revision,
          JSON.stringify(summary),
          toBlob(verdicts),
          packed(diphones),
          packed(prosody)
        )
      writer
        .prepare('DELETE FROM surveys WHERE revision < ? OR id <= ?')
        .run(revision, Number(lastInsertRowid) - surveysKept)
    })
  } catch (error) {
    if (!/^SQLITE_(BUSY|READONLY|FULL)/.test(errorCode(error) ?? '')) throw error
  } finally {
    writer.close()
  }
}
