/** The names inside a project's folder. */
export const layout = {
  database: 'project.sqlite',
  corpus: 'corpus.sqlite',
  lock: 'project.lock',
  takes: 'takes',
  journal: 'takes/journal.jsonl',
  spokenPrompts: 'spoken-prompts',
  backups: 'backups',
  capturing: 'capturing',
  reserve: 'capturing/.reserve',
  /** Backups leave this folder out, so unzipping an old one over the project does not replace this copy. */
  journalCopy: 'backups/journal.jsonl',
  /** Where output goes unless the user picks another place. Nothing in it is needed to open the project. */
  exports: 'exports'
} as const
