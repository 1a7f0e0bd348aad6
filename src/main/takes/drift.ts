import { flagMask } from '../../common/contracts/flags'
import type { SessionId, SpeakerId } from '../../common/contracts/ids'
import {
  type DriftMeasure,
  driftMeasures,
  type SessionSummary,
  type Spread
} from '../../common/contracts/review'
import { quantileOfSorted } from '../../common/statistics'
import type { Project } from '../project/project'
import { listSessions } from './sessions'

type Row = { session: SessionId } & Record<DriftMeasure, number | null>

function spreadOf(rows: Row[], measure: DriftMeasure): Spread | null {
  const values = Float64Array.from(rows.flatMap((row) => row[measure] ?? [])).sort()
  if (values.length === 0) return null
  return {
    low: quantileOfSorted(values, 0.25),
    median: quantileOfSorted(values, 0.5),
    high: quantileOfSorted(values, 0.75)
  }
}

/** How a speaker sounded in each recording session that has checked takes, oldest first. */
export function summariseSessions(project: Pick<Project, 'db'>, speaker: SpeakerId): SessionSummary[] {
  const rows = project.db
    .prepare<[SpeakerId], Row>(
      `SELECT session_id AS session, loudness_lufs AS loudnessLufs, noise_dbfs AS noiseDbfs, pitch_hz AS pitchHz, pace
       FROM takes
       WHERE speaker_id = ? AND trashed_at IS NULL AND checks_version > 0 AND NOT flags & ${flagMask(['silent'])}`
    )
    .all(speaker)
  const sessions = listSessions(project, speaker)
  const bySession = new Map(sessions.map(({ id }) => [id, [] as Row[]]))
  for (const row of rows) bySession.get(row.session)?.push(row)
  return sessions.flatMap((session) => {
    const own = bySession.get(session.id)!
    const measures = Object.fromEntries(driftMeasures.map((measure) => [measure, spreadOf(own, measure)]))
    return own.length > 0
      ? { ...session, takes: own.length, measures: measures as SessionSummary['measures'] }
      : []
  })
}
