import type { Cli } from './cli'
import { addCheckVerb } from './verbs/check'
import { addInspectVerb } from './verbs/inspect'
import { addProjectVerbs } from './verbs/project'
import { addTakeVerbs } from './verbs/takes'
import { addWindowVerbs } from './verbs/window'

/** The verbs, in the order that `--help` lists them. */
export const verbSets: ((cli: Cli) => void)[] = [
  addWindowVerbs,
  addProjectVerbs,
  // corpus

  // script

  // lexicon

  addTakeVerbs,
  addCheckVerb,

  // labels

  // export

  addInspectVerb
]
