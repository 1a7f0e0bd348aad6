import { UserError } from '../../../common/failure'
import type { TakeId } from '../../../common/contracts/ids'
import { applyPins, type Pin } from '../../../common/contracts/label-pins'
import type { Doubt, FrameSpan, Labels } from '../../../common/contracts/labels'
import type { Database } from '../../project/database'
import { inputOf } from '../../takes/inputs'
import { readPins, writePins } from './corrections'
import { formatTimes, parseTimes } from './rows'

/** What a worker found in one take. */
export interface Labelling {
  take: TakeId
  text: string
  /** The stamp of the take's input. */
  input: string
  language: string
  model: string
  pronunciation: string
  /** Absent when the stored labels still hold, because the text is pronounced as before. */
  found?: { labels?: Labels; doubts: Doubt[]; reading?: FrameSpan; problem?: string }
}

export interface LabelView {
  /** The text that the labels are of. */
  text: string
  /** As the aligner found them, without the pins. */
  labels?: Labels
  pins: Pin[]
  /** Why there are no labels. */
  problem?: string
}

function readAligned(db: Database, id: TakeId): Pick<LabelView, 'text' | 'labels' | 'problem'> {
  const take = inputOf({ db }, id)
  if (!take) return { text: '' }
  const row = db
    .prepare<[TakeId, string], { times: string | null; problem: string | null }>(
      'SELECT times, problem FROM labels WHERE take_id = ? AND input = ?'
    )
    .get(id, take.stamp)
  return { text: take.text, labels: row && parseTimes(row.times, take), problem: row?.problem ?? undefined }
}

/** A take's labels with the user's corrections. Nothing until its present input has been aligned, or if it cannot be. */
export function labelsOf(db: Database, take: TakeId): Labels | undefined {
  const { labels } = readAligned(db, take)
  return labels && applyPins(labels, readPins(db, take, labels))
}

export function labelView(db: Database, take: TakeId): LabelView {
  const aligned = readAligned(db, take)
  return {
    ...aligned,
    pins: aligned.labels ? readPins(db, take, aligned.labels) : []
  }
}

/** Replaces the corrections of a take. */
export function correctLabels(db: Database, take: TakeId, pins: Pin[]): void {
  const { labels } = readAligned(db, take)
  if (!labels) throw new UserError('no-labels', 'That take has no labels to correct. Check it first.')
  writePins(db, take, labels, pins)
}

/** Call it in a transaction. A take that has gone, or whose input has changed meanwhile, is passed over. */
export function storeLabelling(db: Database, { found, ...stamps }: Labelling): void {
  if (inputOf({ db }, stamps.take)?.stamp !== stamps.input) return
  if (!found)
    return void db.prepare('UPDATE labels SET language = @language WHERE take_id = @take').run(stamps)
  db.prepare(
    `INSERT OR REPLACE INTO labels (take_id, severity, model, language, text, input, pronunciation, doubts, reading, problem, times)
     VALUES (@take, @severity, @model, @language, @text, @input, @pronunciation, @doubts, @reading, @problem, @times)`
  ).run({
    ...stamps,
    severity: found.doubts[0]?.severity ?? 0,
    doubts: JSON.stringify(found.doubts),
    reading: found.reading ? JSON.stringify(found.reading) : null,
    problem: found.problem ?? null,
    times: found.labels ? formatTimes(found.labels, stamps.text) : null
  })
}
