import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import envPaths from 'env-paths'
import { riskOfPlace } from '../project/location'

export interface Places {
  /** Preferences and the log. */
  settings: string
  /** Where new projects go unless the user picks another place. */
  projects: string
}

/** The system's usual folders, or two under `BLUETHROAT_HOME` when that is set. */
export function defaultPlaces(): Places {
  const home = process.env.BLUETHROAT_HOME
  if (home) return { settings: resolve(home, 'settings'), projects: resolve(home, 'projects') }
  const documents = join(homedir(), 'Documents')
  return {
    settings: envPaths('Bluethroat', { suffix: '' }).config,
    projects: join(existsSync(documents) && !riskOfPlace(documents) ? documents : homedir(), 'Bluethroat')
  }
}

export function modelsFolder({ settings }: Places): string {
  return join(settings, 'models')
}
