import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'

/** A prompt that a speaker is to record again. */
export interface Retake {
  prompt: PromptId
  speaker: SpeakerId
}

/** SQL for the requests that no later take has answered. Moving that take to the trash opens the request again. */
export const openRetakes = `
  SELECT retakes.prompt_id, retakes.speaker_id FROM retakes
  WHERE NOT EXISTS (
    SELECT 1 FROM takes AS later
    WHERE later.prompt_id = retakes.prompt_id AND later.speaker_id = retakes.speaker_id
      AND +later.id > after_take_id AND +later.trashed_at IS NULL
  )`

/** Puts prompts in the retake queue, or with `queued` false takes them out. A new take also takes one out. */
export function queueRetakes({ db }: Project, retakes: readonly Retake[], queued = true): void {
  const change = db.prepare(
    queued
      ? 'REPLACE INTO retakes VALUES (@prompt, @speaker, (SELECT coalesce(max(id), 0) FROM takes))'
      : 'DELETE FROM retakes WHERE prompt_id = @prompt AND speaker_id = @speaker'
  )
  inTransaction(db, () => retakes.forEach(({ prompt, speaker }) => change.run({ prompt, speaker })))
}
