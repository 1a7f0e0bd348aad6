import { UserError } from '../../common/failure'
import { type Flag, flagMask } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import type { Finding, FrameSpan } from '../../common/contracts/takes'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { refreshBest } from './best'
import { parseFindings } from './rows'
import { getTake } from './store'

export function setNote({ db }: Project, take: TakeId, note: string): void {
  db.prepare('UPDATE takes SET note = ? WHERE id = ?').run(note.trim(), take)
}

/** Sets the part of a take to keep. Null leaves trimming to the export again. */
export function setTrim(project: Project, take: TakeId, trim: FrameSpan | null): void {
  const { frames } = getTake(project, take)
  if (trim && !(trim.startFrame >= 0 && trim.startFrame < trim.endFrame && trim.endFrame <= frames)) {
    throw new UserError('bad-trim', 'The trim must start before it ends, and lie within the take.')
  }
  project.db
    .prepare('UPDATE takes SET trim_start_frame = ?, trim_end_frame = ? WHERE id = ?')
    .run(trim?.startFrame ?? null, trim?.endFrame ?? null, take)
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

/**
 * Replaces the verdict on the `judged` flags: those with a finding are set, and the others are cleared. The
 * recorder's own flags stay.
 */
export function setFindings(
  project: Pick<Project, 'db'>,
  take: TakeId,
  judged: readonly Flag[],
  findings: Finding[]
): void {
  const { db } = project
  inTransaction(db, () => {
    const stored = db.prepare<[TakeId], string>('SELECT findings FROM takes WHERE id = ?').pluck().get(take)
    if (stored === undefined) return
    const kept = parseFindings(stored).filter(({ flag }) => !judged.includes(flag))
    db.prepare('UPDATE takes SET flags = (flags & ~?) | ? | capture_flags, findings = ? WHERE id = ?').run(
      flagMask(judged),
      flagMask(findings.map(({ flag }) => flag)),
      JSON.stringify([...kept, ...findings]),
      take
    )
    refreshBest(project, [take])
  })
}

/** Sets one flag with its evidence, or with null clears it. */
export function setFlag(
  project: Pick<Project, 'db'>,
  take: TakeId,
  flag: Flag,
  evidence: Omit<Finding, 'flag'> | null
): void {
  setFindings(project, take, [flag], evidence ? [{ flag, ...evidence }] : [])
}
