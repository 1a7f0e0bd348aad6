import type { Cli } from './cli'
import { addCheckVerb } from './verbs/check'
import { addCorpusVerbs } from './verbs/corpus'
import { addExportVerbs } from './verbs/export'
import { addInspectVerb } from './verbs/inspect'
import { addLabelVerbs } from './verbs/labels'
import { addLanguageVerbs } from './verbs/language'
import { addModelVerbs } from './verbs/models'
import { addProjectVerbs } from './verbs/project'
import { addScriptVerbs } from './verbs/script'
import { addTakeVerbs } from './verbs/takes'
import { addVoiceVerbs } from './verbs/voice'
import { addWindowVerbs } from './verbs/window'

/** The verbs, in the order that `--help` lists them. */
export const verbSets: ((cli: Cli) => void)[] = [
  addWindowVerbs,
  addProjectVerbs,
  addCorpusVerbs,
  addScriptVerbs,
  addLanguageVerbs,
  addTakeVerbs,
  addModelVerbs,
  addCheckVerb,
  addLabelVerbs,
  addExportVerbs,
  addVoiceVerbs,
  addInspectVerb
]
