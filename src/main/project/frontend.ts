import { createFrontend, type Frontend } from '../pronunciation/frontend'
import type { Database } from './database'
import { languageStamp, readLanguage } from './stored-language'

let lastLoaded: { stamp: string; frontend: Promise<Frontend> } | undefined

/**
 * The project's front end, from a connection to `project.db`, which it does not keep. Cheap while the language
 * has not changed, so call it for each piece of work.
 */
export async function loadFrontend(db: Database): Promise<Frontend> {
  const stamp = languageStamp(db)
  if (lastLoaded?.stamp !== stamp) lastLoaded = { stamp, frontend: createFrontend(readLanguage(db)) }
  return lastLoaded.frontend
}
