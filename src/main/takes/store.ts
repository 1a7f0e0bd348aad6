import { UserError } from '../../common/failure'
import { faultMask, type Flag, flagMask, flagsIn } from '../../common/contracts/flags'
import type { PromptId, ScriptId, SessionId, SpeakerId, TakeId } from '../../common/contracts/ids'
import { followEdit, parseSpokenForm, type SpokenForm } from '../../common/contracts/spoken-form'
import type { Excerpt, Take } from '../../common/contracts/takes'
import { inTransaction } from '../project/database'
import { newUid, type Uid } from '../project/identity'
import type { Project } from '../project/project'
import { statement } from '../project/statements'
import { refreshBest } from './best'
import { appendToJournal, type JournalEntry } from './journal'
import { inScriptOrder, selectTakes, type TakeRow, toTake } from './rows'
import { getSession } from './sessions'
import { getSpeaker } from './speakers'

export type { Take }
export { newTakeFile, takePath } from './files'

export interface NewTake {
  prompt: PromptId
  /** The session gives the speaker and the device. */
  session: SessionId
  /** From `newTakeFile`. The file is finished, and it and its folder are synced. */
  file: string
  rateHz: number
  channels: number
  frames: number
  /** SHA-256 of the file. Without it, the take gets that of its first check. */
  checksum?: string
  /** The default is the prompt's text. */
  text?: string
  /** The default is the prompt's, as far as it holds for `text`. */
  spokenForm?: SpokenForm
  draft?: boolean
  excerpt?: Excerpt
  /** For a take that has an identity already. */
  uid?: Uid
  recordedAt?: number
  /** Where its name says that it is later than a take with a later `recordedAt`, the time of that take. */
  rankedAt?: number
  synthetic?: boolean
  /** What only the recorder can know, such as `recovered` or `dropout`. Later checks keep these. */
  flags?: Flag[]
}

export interface TakeFilter {
  speaker?: SpeakerId
  prompt?: PromptId
  script?: ScriptId
  session?: SessionId
  bestOnly?: boolean
}

/** Stores a take, not yet checked. Adding the same file again gives the take that it already is. */
export function addTake(project: Project, take: NewTake): Take {
  return getTake(project, addTakes(project, [take])[0])
}

/** Stores all of these takes or none, for the price of one write to the disk. */
export function addTakes(project: Project, takes: NewTake[]): TakeId[] {
  return inTransaction(project.db, () => {
    const entries: JournalEntry[] = []
    const ids = takes.map((take) => {
      const known = takeOfFile(project, take.file)
      if (known !== undefined) return known
      const entry = describe(project, take)
      entries.push(entry)
      return insert(project, take, entry)
    })
    if (entries.length > 0) appendToJournal(project, entries)
    return ids
  })
}

export function takeOfFile({ db }: Pick<Project, 'db'>, file: string): TakeId | undefined {
  return db.prepare<[string], TakeId>('SELECT id FROM takes WHERE file = ?').pluck().get(file)
}

/** The takes of a prompt, by the speaker of that name, whose files had this checksum. Those in the trash come last. */
export function takesWithAudio(
  { db }: Pick<Project, 'db'>,
  prompt: PromptId,
  speaker: string,
  checksum: string
): { id: TakeId; file: string; trashed: number }[] {
  return statement<unknown[], { id: TakeId; file: string; trashed: number }>(
    db,
    `SELECT takes.id, file, trashed_at NOT NULL AS trashed FROM takes JOIN speakers ON speakers.id = speaker_id
     WHERE prompt_id = ? AND speakers.name = ? AND +checksum = ? ORDER BY trashed, number`
  ).all(prompt, speaker, checksum)
}

/** The texts that takes have, where those are not their prompts'. */
export function textsRead({ db }: Pick<Project, 'db'>): [PromptId, string][] {
  return db
    .prepare<[], [PromptId, string]>(
      'SELECT DISTINCT prompt_id, takes.text FROM takes JOIN prompts ON prompts.id = prompt_id WHERE takes.text <> prompts.text'
    )
    .raw()
    .all()
}

/** Notes in the journal what these takes now belong to, so that a restored backup does not forget it. */
export function journalAgain(project: Project, takes: readonly TakeId[]): void {
  const stored = project.db.prepare<[TakeId], { uid: Uid; rankedAt: number; captured: number }>(
    'SELECT uid, ranked_at AS rankedAt, capture_flags AS captured FROM takes WHERE id = ?'
  )
  const entries = getTakes(project, takes).map((take) => {
    const { captured, ...row } = stored.get(take.id)!
    return describe(project, {
      ...take,
      ...row,
      excerpt: take.excerpt ?? undefined,
      checksum: take.checksum ?? undefined,
      flags: flagsIn(captured)
    })
  })
  appendToJournal(project, entries)
}

function describe(project: Project, take: NewTake): JournalEntry {
  const prompt = project.db
    .prepare<[PromptId], Record<'uid' | 'name' | 'text' | 'spokenForm' | 'script' | 'scriptUid', string>>(
      `SELECT prompts.uid, prompts.name, text, spoken_form AS spokenForm, scripts.name AS script, scripts.uid AS scriptUid
       FROM prompts JOIN scripts ON scripts.id = script_id WHERE prompts.id = ?`
    )
    .get(take.prompt)
  if (!prompt) throw new UserError('no-such-prompt', 'That prompt is no longer in the project.')
  const { speaker, startedAt, device } = getSession(project, take.session)
  const uids = project.db
    .prepare<[SessionId], { speaker: Uid; session: Uid }>(
      `SELECT speakers.uid AS speaker, sessions.uid AS session
       FROM sessions JOIN speakers ON speakers.id = speaker_id WHERE sessions.id = ?`
    )
    .get(take.session)!
  const text = take.text ?? prompt.text
  return {
    file: take.file,
    script: prompt.script,
    prompt: prompt.name,
    text,
    speaker: getSpeaker(project, speaker).name,
    speakerId: speaker,
    session: { startedAt, device },
    recordedAt: Math.round(take.recordedAt ?? Date.now()),
    rankedAt: take.rankedAt,
    synthetic: take.synthetic ?? false,
    flags: take.flags ?? [],
    uid: take.uid ?? newUid(),
    audio: { rateHz: take.rateHz, channels: take.channels, frames: take.frames, checksum: take.checksum },
    uids: { script: prompt.scriptUid, prompt: prompt.uid, ...uids },
    spokenForm: take.spokenForm ?? followEdit(parseSpokenForm(prompt.spokenForm), prompt.text, text),
    draft: take.draft ?? false,
    excerpt: take.excerpt
  }
}

/** A tie goes to the new take. So does a take that seems to lie in the future, since one of the clocks was wrong. */
function freeRank({ db }: Project, prompt: PromptId, speaker: number, time: number): number {
  const later = statement<number[], number>(
    db,
    'SELECT ranked_at FROM takes WHERE prompt_id = ? AND speaker_id = ? AND ranked_at >= ? ORDER BY ranked_at'
  )
  const now = Date.now()
  return later
    .pluck()
    .all(prompt, speaker, time)
    .reduce((rank, taken) => (taken === rank || taken >= now ? taken + 1 : rank), time)
}

function insert(project: Project, take: NewTake, entry: JournalEntry): TakeId {
  const id = project.db
    .prepare<[object], TakeId>(
      `INSERT INTO takes (prompt_id, speaker_id, session_id, number, file, text, recorded_at, ranked_at,
                          rate_hz, channels, frames, synthetic, flags, faults, capture_flags, uid, spoken_form, draft,
                          recording_name, recording_checksum, recording_start_frame, checksum)
       VALUES (@prompt, @speakerId, @session,
               (SELECT coalesce(max(number), 0) + 1 FROM takes WHERE prompt_id = @prompt AND speaker_id = @speakerId),
               @file, @text, @recordedAt, @rankedAt, @rateHz, @channels, @frames, @synthetic, @flags, @flags & ${faultMask}, @flags, @uid, @spokenForm, @draft,
               @recordingName, @recordingChecksum, @recordingStartFrame, @checksum)
       RETURNING id`
    )
    .pluck()
    .get({
      ...take,
      speakerId: entry.speakerId,
      text: entry.text,
      recordedAt: entry.recordedAt,
      rankedAt: freeRank(project, take.prompt, entry.speakerId, take.rankedAt ?? entry.recordedAt),
      synthetic: Number(entry.synthetic),
      flags: flagMask(entry.flags),
      checksum: take.checksum ?? null,
      uid: entry.uid,
      spokenForm: JSON.stringify(entry.spokenForm),
      draft: Number(entry.draft),
      recordingName: entry.excerpt?.name ?? null,
      recordingChecksum: entry.excerpt?.checksum ?? null,
      recordingStartFrame: entry.excerpt?.startFrame ?? null
    })!
  refreshBest(project, [id])
  return id
}

/** A take, in the trash or not. */
export function getTake({ db }: Pick<Project, 'db'>, id: TakeId): Take {
  const row = db.prepare<[TakeId], TakeRow>(`${selectTakes} WHERE takes.id = ?`).get(id)
  if (!row) throw new UserError('no-such-take', 'That take is no longer in the project.')
  return toTake(row)
}

/** Those of these takes that exist, in the order asked for. */
export function getTakes({ db }: Pick<Project, 'db'>, ids: readonly TakeId[]): Take[] {
  return db
    .prepare<[string], TakeRow>(
      `${selectTakes} JOIN json_each(?) AS asked ON asked.value = takes.id ORDER BY asked.key`
    )
    .all(JSON.stringify(ids))
    .map(toTake)
}

/** The takes that are not in the trash, in the order of their scripts. */
export function listTakes({ db }: Pick<Project, 'db'>, filter: TakeFilter = {}): Take[] {
  const conditions = [
    'trashed_at IS NULL',
    filter.speaker && 'takes.speaker_id = @speaker',
    filter.prompt && 'takes.prompt_id = @prompt',
    filter.script && 'prompts.script_id = @script',
    filter.session && 'takes.session_id = @session',
    filter.bestOnly && 'best = 1'
  ].filter(Boolean)
  return db
    .prepare<[TakeFilter], TakeRow>(
      `${selectTakes} WHERE ${conditions.join(' AND ')} ORDER BY ${inScriptOrder}`
    )
    .all(filter)
    .map(toTake)
}

/** The best take of each wanted prompt, for one speaker or for each. */
export function bestTakes(project: Pick<Project, 'db'>, speaker?: SpeakerId): Take[] {
  return listTakes(project, { speaker, bestOnly: true }).filter((take) => !take.unwanted)
}
