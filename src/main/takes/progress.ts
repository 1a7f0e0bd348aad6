import type { PromptProgress, PromptStatus, RetakeCount } from '../../common/contracts/booth'
import { flagMask } from '../../common/contracts/flags'
import type { PromptId, ScriptId, SessionId, SpeakerId } from '../../common/contracts/ids'
import type { SessionSummary } from '../../common/contracts/review'
import type { Project } from '../project/project'
import { summariseSessions } from './drift'
import { holdsSpeech, isGood, isReady, openRetakes, wantedBestTakes } from './state'

/** A take with one of these flags may not hold its whole text, or not that text alone. */
const misleadingMask = flagMask(['silent', 'cut-off', 'misread', 'pace', 'recovered'])

/** The prompts of a script that a speaker has takes of, or is to record again. */
export function listProgress({ db }: Project, script: ScriptId, speaker: SpeakerId): PromptProgress[] {
  return db
    .prepare<[object], [PromptId, number, PromptStatus, number]>(
      `SELECT prompt_id, count(*) FILTER (WHERE trashed_at IS NULL) AS kept,
         CASE WHEN prompt_id IN (SELECT prompt_id FROM (${openRetakes}) WHERE speaker_id = @speaker) THEN 'retake'
              WHEN max(best AND ${isGood}) THEN 'good'
              WHEN max(best AND ${holdsSpeech}) THEN 'flagged'
              ELSE 'unrecorded' END AS status,
         max(best AND ${holdsSpeech})
       FROM takes JOIN prompts ON prompts.id = prompt_id
       WHERE speaker_id = @speaker AND script_id = @script
       GROUP BY prompt_id HAVING kept > 0 OR status = 'retake'`
    )
    .raw()
    .all({ script, speaker })
    .map(([prompt, takes, status, isRecorded]) => [prompt, takes, status, isRecorded === 1])
}

/** The retake queue, by speaker and script. */
export function countRetakes({ db }: Pick<Project, 'db'>): RetakeCount[] {
  return db
    .prepare<[], RetakeCount>(
      `SELECT speaker_id AS speaker, script_id AS script, count(*) AS prompts FROM (${openRetakes}) GROUP BY 1, 2`
    )
    .all()
}

/** Of all wanted prompts, how many this speaker has recorded, or with none given, any speaker. */
export function countRecorded({ db }: Project, speaker?: SpeakerId): { recorded: number; total: number } {
  const recorded = `SELECT count(DISTINCT prompt_id) FROM ${wantedBestTakes} AND ${holdsSpeech} ${speaker ? 'AND speaker_id = @speaker' : ''}`
  return db
    .prepare<[object], { recorded: number; total: number }>(
      `SELECT count(*) AS total, (${recorded}) AS recorded FROM prompts WHERE NOT unwanted`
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

/** The prompts that any speaker has recorded. */
export function recordedPrompts({ db }: Pick<Project, 'db'>): PromptId[] {
  return db
    .prepare<[], PromptId>(`SELECT DISTINCT prompt_id FROM takes WHERE best = 1 AND ${holdsSpeech}`)
    .pluck()
    .all()
}

/** The wanted prompts that are ready, counted for each speaker. */
export function countExportable({ db }: Pick<Project, 'db'>): number {
  return db.prepare<[], number>(`SELECT count(*) FROM ${wantedBestTakes} AND ${isReady}`).pluck().get()!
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
