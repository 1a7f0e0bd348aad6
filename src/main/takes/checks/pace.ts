import { flagMask } from '../../../common/flags'
import type { SpeakerId, TakeId } from '../../../common/ids'
import { readingLength } from '../../../common/reading-time'
import type { Finding } from '../../../common/takes'
import { quantile } from '../../audio/analysis/statistics'
import { inTransaction } from '../../project/database'
import type { Project } from '../../project/project'
import { setFindings } from '../edits'

/** A speaker's own pace, from their takes. */
export interface UsualPace {
  lettersPerSecond: number
  /** How far a take may stray from it, as the logarithm of a ratio. */
  tolerance: number
}

const fewestTakes = 4
/** Shorter texts are spoken at no steady rate. */
const fewestLetters = 12
const recentTakes = 500
const tolerances = { narrowest: Math.log(1.25), widest: Math.log(1.4) }

/** Letters a second, not counting pauses. On real speech, counting phones instead is no steadier. */
export function paceOf(text: string, spokenSeconds: number | null): number | null {
  const letters = readingLength(text)
  return spokenSeconds && letters >= fewestLetters ? letters / spokenSeconds : null
}

/** The median, with more room for a speaker who varies much, and while there are few takes to go by. */
export function usualPaceOf(paces: number[]): UsualPace | undefined {
  if (paces.length < fewestTakes) return undefined
  const lettersPerSecond = quantile(Float64Array.from(paces).sort(), 0.5)
  const deviations = Float64Array.from(paces, (pace) => Math.abs(Math.log(pace / lettersPerSecond))).sort()
  const tolerance = Math.min(Math.max(3 * quantile(deviations, 0.5), tolerances.narrowest), tolerances.widest)
  return { lettersPerSecond, tolerance: tolerance + 0.1 / paces.length }
}

export function judgePace(pace: number | null, usual: UsualPace | undefined): Finding[] {
  if (pace === null || !usual) return []
  const ratio = pace / usual.lettersPerSecond
  if (Math.abs(Math.log(ratio)) <= usual.tolerance) return []
  const percent = Math.round(Math.abs(ratio - 1) * 100)
  return [{ flag: 'pace', detail: `${percent}% ${ratio > 1 ? 'faster' : 'slower'} than usual` }]
}

/** A synthesiser standing in for a speaker has a pace of its own, so the two are never compared. */
export function usualPace({ db }: Pick<Project, 'db'>, speaker: SpeakerId, synthetic = false): UsualPace | undefined {
  const paces = db
    .prepare<[SpeakerId, number], number>(
      `SELECT pace FROM takes INDEXED BY takes_by_speaker
       WHERE speaker_id = ? AND synthetic = ? AND pace IS NOT NULL AND trashed_at IS NULL
       ORDER BY id DESC LIMIT ${recentTakes}`
    )
    .pluck()
    .all(speaker, Number(synthetic))
  return usualPaceOf(paces)
}

/** Judges all of a speaker's takes again, since each new one moves the usual pace. */
export function refreshPace(project: Pick<Project, 'db'>, speaker: SpeakerId): void {
  const usual = [usualPace(project, speaker, false), usualPace(project, speaker, true)]
  const rows = project.db.prepare<[SpeakerId], { id: TakeId; pace: number | null; synthetic: number; flagged: number }>(
    `SELECT id, pace, synthetic, flags & ${flagMask(['pace'])} AS flagged FROM takes WHERE speaker_id = ?`
  )
  inTransaction(project.db, () => {
    for (const { id, pace, synthetic, flagged } of rows.all(speaker)) {
      const findings = judgePace(pace, usual[synthetic])
      if (findings.length > 0 !== flagged > 0) setFindings(project, id, ['pace'], findings)
    }
  })
}
