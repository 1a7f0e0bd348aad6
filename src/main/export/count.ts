import type { Project } from '../project/project'

/** The best takes of wanted prompts, over all speakers. */
export function countExportable({ db }: Pick<Project, 'db'>): number {
  const count = `SELECT count(*) FROM takes JOIN prompts ON prompts.id = prompt_id
                 WHERE best = 1 AND trashed_at IS NULL AND NOT unwanted`
  return db.prepare<[], number>(count).pluck().get()!
}
