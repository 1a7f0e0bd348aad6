import type { TakeId } from '../../common/contracts/ids'
import type { Cell } from '../project/cells'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { statement } from '../project/statements'
import { holdsSpeech, isGood, isReady } from './state'

type Store = Pick<Project, 'db'>

const samePromptAndSpeaker =
  '(prompt_id, speaker_id) = (SELECT prompt_id, speaker_id FROM takes WHERE id = @take)'
const rivals = `takes WHERE ${samePromptAndSpeaker} AND trashed_at IS NULL`

const ranking = `
  chosen AND chosen_over >= (SELECT coalesce(max(ranked_at), 0) FROM ${rivals} AND ${isGood}) DESC,
  ${isGood} DESC,
  ${isReady} DESC,
  ${holdsSpeech} DESC,
  ranked_at DESC,
  number DESC`

/**
 * Settles which take of each take's prompt and speaker is the best: the one that the user chose, unless a good one
 * has been recorded since; else the latest that is good, ready, or at least not silent. Whatever changes flags, the
 * trash or the choice calls this.
 */
export function refreshBest({ db }: Store, takes: readonly TakeId[]): void {
  const update = statement(
    db,
    `UPDATE takes SET best = NOT best
     WHERE ${samePromptAndSpeaker} AND best <> (id IS (SELECT id FROM ${rivals} ORDER BY ${ranking} LIMIT 1))`
  )
  for (const take of takes) update.run({ take })
}

/** Makes a take the best of its prompt and speaker, or with `chosen` false leaves that to the flags again. */
export function chooseBest(store: Store, take: TakeId, chosen = true): void {
  const latest = store.db.prepare<[object], number>(
    `SELECT max(ranked_at) FROM takes WHERE ${samePromptAndSpeaker}`
  )
  inTransaction(store.db, () =>
    choiceCell(store, take).write(chosen ? { take, over: latest.pluck().get({ take })! } : null)
  )
}

interface Choice {
  take: TakeId
  over: number
}

/** The choice among the takes of this take's prompt and speaker. */
export function choiceCell(store: Store, take: TakeId): Cell<Choice | null> {
  const { db } = store
  return {
    read: () =>
      db
        .prepare<[object], Choice>(
          `SELECT id AS take, chosen_over AS "over" FROM takes WHERE ${samePromptAndSpeaker} AND chosen`
        )
        .get({ take }) ?? null,
    write(choice) {
      db.prepare(
        `UPDATE takes SET chosen = id IS @chosen, chosen_over = iif(id IS @chosen, @over, 0) WHERE ${samePromptAndSpeaker}`
      ).run({ take, chosen: choice?.take ?? null, over: choice?.over ?? 0 })
      refreshBest(store, [take])
    }
  }
}
