import { UserError } from '../../../common/failure'
import type { TakeId } from '../../../common/contracts/ids'
import { applyPins, type Pin } from '../../../common/contracts/label-pins'
import type { Doubt, Labels, Verdict } from '../../../common/contracts/labels'
import type { Database } from '../../project/database'
import { readPins, writePins } from './corrections'
import { formatTimes, parseTimes } from './rows'
import { flagMisread, misreadOf } from './verdict'

/** What a worker found in one take. */
export interface Labelling {
  take: TakeId
  text: string
  language: string
  model: string
  pronunciation: string
  /** Absent when the stored labels still hold, because the text is pronounced as before. */
  found?: { labels?: Labels; doubts: Doubt[]; problem?: string }
}

export interface LabelView {
  /** The text that the labels and the verdict are of. */
  text: string
  /** As the aligner found them, without the pins. */
  labels?: Labels
  pins: Pin[]
  /** Why there are no labels. */
  problem?: string
  verdict: Verdict
}

function readAligned(db: Database, take: TakeId): Pick<LabelView, 'text' | 'labels' | 'problem'> {
  const row = db
    .prepare<
      [TakeId],
      { text: string; rateHz: number; frames: number; times: string | null; problem: string | null }
    >(
      `SELECT takes.text, rate_hz AS rateHz, frames, times, problem
       FROM takes LEFT JOIN labels ON take_id = takes.id AND labels.text = takes.text WHERE takes.id = ?`
    )
    .get(take)
  return {
    text: row?.text ?? '',
    labels: row && parseTimes(row.times, row),
    problem: row?.problem ?? undefined
  }
}

/** A take's labels with the user's corrections. Nothing until its present text has been aligned, or if it cannot be. */
export function labelsOf(db: Database, take: TakeId): Labels | undefined {
  const { labels } = readAligned(db, take)
  return labels && applyPins(labels, readPins(db, take, labels))
}

export function labelView(db: Database, take: TakeId): LabelView {
  const aligned = readAligned(db, take)
  return {
    ...aligned,
    pins: aligned.labels ? readPins(db, take, aligned.labels) : [],
    verdict: misreadOf(db, take)
  }
}

/** Replaces the corrections of a take. */
export function correctLabels(db: Database, take: TakeId, pins: Pin[]): void {
  const { labels } = readAligned(db, take)
  if (!labels) throw new UserError('no-labels', 'That take has no labels to correct. Check it first.')
  writePins(db, take, labels, pins)
}

/** Call it in a transaction. A take that has gone, or whose text has changed meanwhile, is passed over. */
export function storeLabelling(db: Database, { found, ...stamps }: Labelling): void {
  if (!db.prepare('SELECT 1 FROM takes WHERE id = @take AND text = @text').get(stamps)) return
  if (!found)
    return void db.prepare('UPDATE labels SET language = @language WHERE take_id = @take').run(stamps)
  db.prepare(
    `INSERT OR REPLACE INTO labels (take_id, severity, model, language, text, pronunciation, doubts, problem, times)
     VALUES (@take, @severity, @model, @language, @text, @pronunciation, @doubts, @problem, @times)`
  ).run({
    ...stamps,
    severity: found.doubts[0]?.severity ?? 0,
    doubts: JSON.stringify(found.doubts),
    problem: found.problem ?? null,
    times: found.labels ? formatTimes(found.labels) : null
  })
  flagMisread(db, stamps.take)
}
