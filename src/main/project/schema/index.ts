import type { Migration } from '../migrations'
import { corpusSchema } from './corpus'
import { labelsSchema } from './labels'
import { lexiconSchema } from './lexicon'
import { projectSchema } from './project'
import { scriptSchema, surveySchema } from './script'
import { takesSchema } from './takes'

const firstProjectFormat = [projectSchema, scriptSchema, takesSchema, lexiconSchema, labelsSchema]

/** Step n makes format version n + 1. A released step never changes: add another, and a fixture project. */
export const projectMigrations: Migration[] = [firstProjectFormat.join('')]

export const corpusMigrations: Migration[] = [corpusSchema + surveySchema]
