import type { PromptProgress } from '../../common/contracts/booth'
import { flagMask } from '../../common/contracts/flags'
import type { PromptId, ScriptId, SessionId, SpeakerId } from '../../common/contracts/ids'
import type { SessionSummary } from '../../common/contracts/review'
import type { Project } from '../project/project'
import { summariseSessions } from './drift'
import { openRetakes } from './retakes'
import { activeFaults } from './rows'

/** A take with one of these flags may not hold its whole text, or not that text alone. */
const misleadingMask = flagMask(['silent', 'cut-off', 'misread', 'pace', 'recovered'])

/** The prompts of a script that a speaker has takes of, or is to record again. */
export function listProgress({ db }: Project, script: ScriptId, speaker: SpeakerId): PromptProgress[] {
  return db
    .prepare<[object], PromptProgress>(
      `SELECT prompt_id, count(*),
         CASE WHEN prompt_id IN (SELECT prompt_id FROM (${openRetakes}) WHERE speaker_id = @speaker) THEN 'retake'
              WHEN max(best AND ${activeFaults}) THEN 'flagged'
              ELSE 'good' END
       FROM takes JOIN prompts ON prompts.id = prompt_id
       WHERE speaker_id = @speaker AND script_id = @script AND trashed_at IS NULL
       GROUP BY prompt_id`
    )
    .raw()
    .all({ script, speaker })
}

/** Of all wanted prompts, how many this speaker has recorded, or with none given, any speaker. */
export function countRecorded({ db }: Project, speaker?: SpeakerId): { recorded: number; total: number } {
  const recorded = `SELECT prompt_id FROM takes WHERE best = 1 ${speaker ? 'AND speaker_id = @speaker' : ''}`
  return db
    .prepare<[object], { recorded: number; total: number }>(
      `SELECT count(*) AS total, count(*) FILTER (WHERE id IN (${recorded})) AS recorded FROM prompts WHERE NOT unwanted`
    )
    .get({ speaker })!
}

/** The speaker's earlier recording sessions, without those in which a synthesiser stood in. */
export function spokenSessions(project: Project, speaker: SpeakerId): SessionSummary[] {
  const synthetic = project.db
    .prepare<[SpeakerId], SessionId>(
      'SELECT DISTINCT session_id FROM takes WHERE speaker_id = ? AND synthetic'
    )
    .pluck()
    .all(speaker)
  return summariseSessions(project, speaker).filter(({ id }) => !synthetic.includes(id))
}

/** The prompts that have a take outside the trash, by any speaker. */
export function recordedPrompts({ db }: Pick<Project, 'db'>): PromptId[] {
  return db.prepare<[], PromptId>('SELECT DISTINCT prompt_id FROM takes WHERE best = 1').pluck().all()
}

/** The best takes of wanted prompts, over all speakers. A take in the trash is never the best, so the index alone tells. */
export function countExportable({ db }: Pick<Project, 'db'>): number {
  const count = `SELECT count(*) FROM takes INDEXED BY best_takes JOIN prompts ON prompts.id = prompt_id
                 WHERE best = 1 AND NOT unwanted`
  return db.prepare<[], number>(count).pluck().get()!
}

export interface Reading {
  prompt: number
  session: SessionId
  text: string
  recordedAt: number
  spokenSeconds: number
  isSound: number
}

/** A speaker's latest checked takes, oldest first. */
export function recentReadings({ db }: Project, speaker: SpeakerId, count: number): Reading[] {
  return db
    .prepare<[SpeakerId, number], Reading>(
      `SELECT prompt_id AS prompt, session_id AS session, text, recorded_at AS recordedAt,
              spoken_seconds AS spokenSeconds, NOT flags & ~dismissed & ${misleadingMask} AS isSound
       FROM takes WHERE speaker_id = ? AND spoken_seconds > 0 AND NOT synthetic AND trashed_at IS NULL
       ORDER BY id DESC LIMIT ?`
    )
    .all(speaker, count)
    .reverse()
}
