import type { Cli } from './cli'
import { addInspectVerb } from './verbs/inspect'
import { addProjectVerbs } from './verbs/project'
import { addWindowVerbs } from './verbs/window'

/** The verbs, in the order that `--help` lists them. */
export const verbSets: ((cli: Cli) => void)[] = [
  addWindowVerbs,
  addProjectVerbs,
  // corpus

  // script

  // lexicon

  // takes

  // labels

  // export

  addInspectVerb
]
