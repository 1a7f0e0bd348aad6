import type { Migration } from '../migrations'
import { corpusFormat2, corpusSchema, surveySchema } from './corpus'
import { format1 } from './format-1'
import { format2 } from './format-2'

/** Step n makes format version n + 1. A released step never changes: add another, and a fixture project. */
export const projectMigrations: Migration[] = [format1, format2]

export const corpusMigrations: Migration[] = [corpusSchema + surveySchema, corpusFormat2]
