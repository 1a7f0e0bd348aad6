import type { PromptProgress, SpeakerPace } from '../../common/contracts/booth'
import { faultMask, flagMask } from '../../common/contracts/flags'
import type { ScriptId, SessionId, SpeakerId } from '../../common/contracts/ids'
import { readingLength } from '../../common/reading-time'
import { defaultPace } from '../../common/contracts/recording-time'
import type { SessionSummary } from '../../common/contracts/review'
import { median } from '../../common/statistics'
import type { Project } from '../project/project'
import { summariseSessions } from '../takes/drift'
import { openRetakes } from '../takes/retakes'

const usualSpokenSeconds = 4
const recentTakes = 40
/** A take with one of these flags may not hold its whole text, or not that text alone. */
const misleadingMask = flagMask(['silent', 'cut-off', 'misread', 'pace', 'recovered'])
/** A longer gap between two takes is a break, which the time left does not include. */
const breakSeconds = 60

/** The prompts of a script that a speaker has takes of, or is to record again. */
export function listProgress({ db }: Project, script: ScriptId, speaker: SpeakerId): PromptProgress[] {
  return db
    .prepare<[object], PromptProgress>(
      `SELECT prompt_id, count(*),
         CASE WHEN prompt_id IN (SELECT prompt_id FROM (${openRetakes}) WHERE speaker_id = @speaker) THEN 'retake'
              WHEN max(best AND flags & ~dismissed & ${faultMask}) THEN 'flagged'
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

interface RecentTake {
  prompt: number
  session: SessionId
  text: string
  recordedAt: number
  spokenSeconds: number
  isSound: number
}

/** The median, with the usual value counted as one more, so that a single odd take decides nothing. */
function typical(values: number[], usual: number): number {
  return median([...values, usual])
}

/** A speaker's pace, from their latest takes. */
export function paceOf({ db }: Project, speaker: SpeakerId): SpeakerPace {
  const takes = db
    .prepare<[SpeakerId], RecentTake>(
      `SELECT prompt_id AS prompt, session_id AS session, text, recorded_at AS recordedAt,
              spoken_seconds AS spokenSeconds, NOT flags & ~dismissed & ${misleadingMask} AS isSound
       FROM takes WHERE speaker_id = ? AND spoken_seconds > 0 AND NOT synthetic AND trashed_at IS NULL
       ORDER BY id DESC LIMIT ${recentTakes}`
    )
    .all(speaker)
    .reverse()
  const paces = takes
    .filter((take) => take.isSound && readingLength(take.text) > 0)
    .map((take) => take.spokenSeconds / readingLength(take.text))
  const gaps = takes.slice(1).flatMap((next, index) => {
    const take = takes[index]
    const seconds = (next.recordedAt - take.recordedAt) / 1000 - take.spokenSeconds
    return next.session === take.session && seconds > 0 && seconds < breakSeconds ? seconds : []
  })
  const gap = typical(gaps, defaultPace.secondsBetween)
  const repeats = takes.length / Math.max(1, new Set(takes.map(({ prompt }) => prompt)).size) - 1
  const spokenSeconds = typical(
    takes.map((take) => take.spokenSeconds),
    usualSpokenSeconds
  )
  const repeatSeconds = gaps.length >= 10 ? repeats * (gap + spokenSeconds) : 0
  return {
    secondsPerLetter: typical(paces, defaultPace.secondsPerLetter),
    secondsBetween: gap + repeatSeconds
  }
}
