import type { PromptId, SpeakerId, TakeId } from '../../common/contracts/ids'
import type { Cell } from '../project/cells'
import type { Project } from '../project/project'
import { statement } from '../project/statements'
import { refreshBest } from './best'
import { findOrStartSession } from './sessions'
import { getSpeaker } from './speakers'

/** Whose a take is, and its place among that speaker's takes of its prompt. */
export interface Owner {
  speaker: SpeakerId
  /** The next one is given instead of 0, and of a number that is taken. */
  number: number
  chosen: number
  chosenOver: number
}

const ofOwner = 'prompt_id = @prompt AND speaker_id = @speaker'

/** The take joins a recording session of its new speaker, with the same start and device. Its file stays where it is. */
export function ownerCell(project: Project, take: TakeId): Cell<Owner> {
  const { db } = project
  return {
    read: () =>
      statement<[TakeId], Owner>(
        db,
        'SELECT speaker_id AS speaker, number, chosen, chosen_over AS chosenOver FROM takes WHERE id = ?'
      ).get(take),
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
        `UPDATE takes SET speaker_id = @speaker, session_id = @session, chosen_over = @chosenOver,
           chosen = @chosen AND NOT EXISTS (SELECT 1 FROM takes WHERE ${ofOwner} AND chosen),
           number = iif(@number > 0 AND NOT EXISTS (SELECT 1 FROM takes WHERE ${ofOwner} AND number = @number),
             @number, (SELECT coalesce(max(number), 0) + 1 FROM takes WHERE ${ofOwner}))
         WHERE id = @take`
      ).run({ ...owner, prompt, session, take })
      const left = statement<[object], TakeId>(db, `SELECT id FROM takes WHERE ${ofOwner} LIMIT 1`)
      refreshBest(project, [take, ...left.pluck().all({ prompt, speaker })])
    }
  }
}
