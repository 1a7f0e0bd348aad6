import type { PromptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import type { Cell } from '../project/cells'
import type { Project } from '../project/project'
import { statement } from '../project/statements'
import { refreshBest } from './best'
import { findOrStartSession } from './sessions'
import { getSpeaker } from './speakers'

/** Whose a take is, and whether it is the chosen one among their takes of its prompt. */
export interface Owner {
  speaker: SpeakerId
  /** Null if it is not chosen. */
  chosenOver: number | null
}

const ofOwner = 'prompt_id = @prompt AND speaker_id = @speaker'

/**
 * The take joins a recording session of its new speaker, with the same start and device, and gets their next number
 * or the one that it had there. Its file stays where it is.
 */
export function ownerCell(project: Project, take: TakeId): Cell<Owner> {
  const { db } = project
  const numbers = new Map<SpeakerId, number>()
  return {
    read() {
      const row = statement<[TakeId], Owner & { number: number }>(
        db,
        'SELECT speaker_id AS speaker, number, iif(chosen, chosen_over, NULL) AS chosenOver FROM takes WHERE id = ?'
      ).get(take)
      if (row) numbers.set(row.speaker, row.number)
      return row && { speaker: row.speaker, chosenOver: row.chosenOver }
    },
    write(owner) {
      const { prompt, speaker, ...sitting } = statement<
        [TakeId],
        { prompt: PromptId; speaker: SpeakerId; startedAt: number; device: string }
      >(
        db,
        `SELECT prompt_id AS prompt, takes.speaker_id AS speaker, started_at AS startedAt, device
         FROM takes JOIN sessions ON sessions.id = session_id WHERE takes.id = ?`
      ).get(take)!
      const session = findOrStartSession(project, {
        ...sitting,
        speaker: getSpeaker(project, owner.speaker).id
      }).id
      statement(
        db,
        `UPDATE takes SET speaker_id = @speaker, session_id = @session, chosen_over = coalesce(@chosenOver, 0),
           chosen = @chosenOver NOT NULL AND NOT EXISTS (SELECT 1 FROM takes WHERE ${ofOwner} AND chosen),
           number = iif(@number NOT NULL AND NOT EXISTS (SELECT 1 FROM takes WHERE ${ofOwner} AND number = @number),
             @number, (SELECT coalesce(max(number), 0) + 1 FROM takes WHERE ${ofOwner}))
         WHERE id = @take`
      ).run({ ...owner, number: numbers.get(owner.speaker) ?? null, prompt, session, take })
      const left = statement<[object], TakeId>(db, `SELECT id FROM takes WHERE ${ofOwner} LIMIT 1`)
      refreshBest(project, [take, ...left.pluck().all({ prompt, speaker })])
    }
  }
}
