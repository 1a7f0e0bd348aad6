import type { Project } from '../project/project'

/** The best takes of wanted prompts, over all speakers. A take in the trash is never the best, so the index alone tells. */
export function countExportable({ db }: Pick<Project, 'db'>): number {
  const count = `SELECT count(*) FROM takes INDEXED BY best_takes JOIN prompts ON prompts.id = prompt_id
                 WHERE best = 1 AND NOT unwanted`
  return db.prepare<[], number>(count).pluck().get()!
}
