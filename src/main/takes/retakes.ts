import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import type { Cell } from '../project/cells'
import type { Project } from '../project/project'
import { statement } from '../project/statements'

type Store = Pick<Project, 'db'>

/** A prompt that a speaker is to record again. state.ts says when a request is answered. */
export interface Retake {
  prompt: PromptId
  speaker: SpeakerId
}

const ofRetake = 'prompt_id = @prompt AND speaker_id = @speaker'

/** Holds the time of the latest take that the request is about, or null for no request. */
export function retakeCell({ db }: Store, retake: Retake): Cell<number | null> {
  return {
    read: () =>
      statement<[Retake], number>(db, `SELECT asked_over FROM retakes WHERE ${ofRetake}`)
        .pluck()
        .get(retake) ?? null,
    write: (over) =>
      void statement(
        db,
        over === null
          ? `DELETE FROM retakes WHERE ${ofRetake}`
          : 'REPLACE INTO retakes (prompt_id, speaker_id, asked_over) VALUES (@prompt, @speaker, @over)'
      ).run({ ...retake, over })
  }
}

/** Puts a prompt in the retake queue, or with `queued` false takes it out. One that is unwanted or has no take is not put in. */
export function queueRetake(store: Store, retake: Retake, queued = true): void {
  const latest = statement<[Retake], number | null>(
    store.db,
    `SELECT max(ranked_at) FROM takes WHERE ${ofRetake} AND NOT (SELECT unwanted FROM prompts WHERE id = @prompt)`
  )
  const over = queued ? latest.pluck().get(retake)! : null
  if (over !== null || !queued) retakeCell(store, retake).write(over)
}
