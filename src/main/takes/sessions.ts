import { UserError } from '../../common/failure'
import type { SessionId, SpeakerId } from '../../common/contracts/ids'
import type { Session } from '../../common/contracts/takes'
import type { Project } from '../project/project'

const columns = 'id, speaker_id AS speaker, started_at AS startedAt, device'

export interface NewSession {
  speaker: SpeakerId
  device?: string
  startedAt?: number
}

export function startSession(
  { db }: Pick<Project, 'db'>,
  { speaker, device = '', startedAt = Date.now() }: NewSession
): Session {
  return db
    .prepare<unknown[], Session>(
      `INSERT INTO sessions (speaker_id, started_at, device) VALUES (?, ?, ?) RETURNING ${columns}`
    )
    .get(speaker, Math.round(startedAt), device)!
}

/** The session that began at that very moment, for work that picks up where it was interrupted. */
export function findOrStartSession(project: Pick<Project, 'db'>, session: Required<NewSession>): Session {
  const found = project.db
    .prepare<unknown[], Session>(
      `SELECT ${columns} FROM sessions WHERE speaker_id = ? AND started_at = ? AND device = ?`
    )
    .get(session.speaker, Math.round(session.startedAt), session.device)
  return found ?? startSession(project, session)
}

export function getSession({ db }: Pick<Project, 'db'>, id: SessionId): Session {
  const session = db.prepare<[SessionId], Session>(`SELECT ${columns} FROM sessions WHERE id = ?`).get(id)
  if (!session) throw new UserError('no-such-session', 'That recording session is no longer in the project.')
  return session
}

/** Oldest first. */
export function listSessions({ db }: Pick<Project, 'db'>, speaker?: SpeakerId): Session[] {
  return db
    .prepare<[object], Session>(
      `SELECT ${columns} FROM sessions WHERE @speaker IS NULL OR speaker_id = @speaker ORDER BY started_at, id`
    )
    .all({ speaker: speaker ?? null })
}
