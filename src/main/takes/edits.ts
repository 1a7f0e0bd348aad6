import { UserError } from '../../common/failure'
import { type Flag, flagMask } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import { followEdit } from '../../common/contracts/spoken-form'
import type { FrameSpan } from '../../common/contracts/takes'
import { type Cell, columnsCell } from '../project/cells'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import type { SavedRow } from '../project/rows'
import { refreshBest } from './best'
import { getTake } from './store'

export function noteCell({ db }: Project, take: TakeId): Cell {
  return columnsCell(db, 'takes', ['note'], take)
}

export function trimCell({ db }: Project, take: TakeId): Cell {
  return columnsCell(db, 'takes', ['trim_start_frame', 'trim_end_frame', 'trim_origin'], take)
}

export function textCell(project: Project, take: TakeId): Cell<SavedRow> {
  const { read, write } = columnsCell(project.db, 'takes', ['text', 'spoken_form', 'draft'], take)
  return {
    read,
    write(row) {
      write(row)
      refreshBest(project, [take])
    }
  }
}

export function dismissalCell(project: Project, take: TakeId, flag: Flag): Cell<boolean> {
  return {
    read() {
      const row = columnsCell(project.db, 'takes', ['dismissed'], take).read()
      return row && (Number(row.dismissed) & flagMask([flag])) !== 0
    },
    write: (dismissed) => dismissFlag(project, take, flag, dismissed)
  }
}

/** Gives a take the text that it says. That confirms a draft. */
export function setText(project: Project, take: TakeId, text: string): void {
  const before = getTake(project, take)
  const spokenForm = followEdit(before.spokenForm, before.text, text)
  textCell(project, take).write({ text, spoken_form: JSON.stringify(spokenForm), draft: 0 })
}

export function setNote({ db }: Project, take: TakeId, note: string): void {
  db.prepare('UPDATE takes SET note = ? WHERE id = ?').run(note.trim(), take)
}

/** Sets the part of a take to keep. Null leaves trimming to the export again. No repair changes either choice. */
export function setTrim(project: Project, take: TakeId, trim: FrameSpan | null): void {
  const { frames } = getTake(project, take)
  if (trim && !(trim.startFrame >= 0 && trim.startFrame < trim.endFrame && trim.endFrame <= frames)) {
    throw new UserError('bad-trim', 'The trim must start before it ends, and lie within the take.')
  }
  project.db
    .prepare(`UPDATE takes SET trim_start_frame = ?, trim_end_frame = ?, trim_origin = 'user' WHERE id = ?`)
    .run(trim?.startFrame ?? null, trim?.endFrame ?? null, take)
}

/** Trims a take for the checks, unless it was ever trimmed or the user has accepted its words. Says whether it did. */
export function repairTrim({ db }: Pick<Project, 'db'>, take: TakeId, trim: FrameSpan): boolean {
  return (
    db
      .prepare(
        `UPDATE takes SET trim_start_frame = @startFrame, trim_end_frame = @endFrame, trim_origin = 'repair'
         WHERE id = @take AND trim_origin IS NULL AND trim_start_frame IS NULL
           AND NOT dismissed & ${flagMask(['misread'])} AND @startFrame BETWEEN 0 AND @endFrame - 1 AND @endFrame <= frames`
      )
      .run({ take, ...trim }).changes > 0
  )
}

/** Takes back a trim that is still the checks' own. Says whether it did. */
export function undoRepair({ db }: Pick<Project, 'db'>, take: TakeId): boolean {
  return (
    db
      .prepare(
        `UPDATE takes SET trim_start_frame = NULL, trim_end_frame = NULL WHERE id = ? AND trim_origin = 'repair'`
      )
      .run(take).changes > 0
  )
}

/** Has a flag no longer count on this take, whatever later checks find, or count again. */
export function dismissFlag(project: Project, take: TakeId, flag: Flag, dismissed = true): void {
  inTransaction(project.db, () => {
    project.db
      .prepare(
        'UPDATE takes SET dismissed = iif(@dismissed, dismissed | @mask, dismissed & ~@mask) WHERE id = @take'
      )
      .run({ take, mask: flagMask([flag]), dismissed: Number(dismissed) })
    refreshBest(project, [take])
  })
}
