import { flagMask } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { activeFaults, activeFlags } from './rows'

const samePromptAndSpeaker =
  '(prompt_id, speaker_id) = (SELECT prompt_id, speaker_id FROM takes WHERE id = @take)'

const ranking = `
  chosen DESC,
  ${activeFaults} = 0 DESC,
  (${activeFlags} & ${flagMask(['silent'])}) = 0 DESC,
  number DESC`

/**
 * Settles which take of each take's prompt and speaker is the best: the one that the user chose, else the latest
 * without a fault, else the latest that is not silent. Whatever changes flags, the trash or the choice calls this.
 */
export function refreshBest({ db }: Pick<Project, 'db'>, takes: readonly TakeId[]): void {
  const update = db.prepare(
    `UPDATE takes SET best = id IS (
       SELECT id FROM takes WHERE ${samePromptAndSpeaker} AND trashed_at IS NULL ORDER BY ${ranking} LIMIT 1
     ) WHERE ${samePromptAndSpeaker}`
  )
  for (const take of takes) update.run({ take })
}

/** Makes a take the best of its prompt and speaker, or with `chosen` false leaves that to the flags again. */
export function chooseBest(project: Project, take: TakeId, chosen = true): void {
  inTransaction(project.db, () => {
    project.db
      .prepare(`UPDATE takes SET chosen = (id = @take AND @chosen) WHERE ${samePromptAndSpeaker}`)
      .run({ take, chosen: Number(chosen) })
    refreshBest(project, [take])
  })
}
