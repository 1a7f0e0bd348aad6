import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { KnownProject } from '../../common/contracts/project'
import { isProjectFolder } from '../project/open'
import { realPath } from '../runtime/files'
import type { Preferences } from './preferences'

const Recents = z.array(z.object({ folder: z.string(), name: z.string(), openedAt: z.number() }))
const keptRecents = 12

export function recentProjects(preferences: Preferences): KnownProject[] {
  return (preferences.get('recents', Recents) ?? []).filter(({ folder }) => existsSync(folder))
}

export function rememberProject(preferences: Preferences, { folder, name }: KnownProject): void {
  const others = (preferences.get('recents', Recents) ?? []).filter((old) => old.folder !== folder)
  preferences.set('recents', [{ folder, name, openedAt: Date.now() }, ...others].slice(0, keptRecents))
  preferences.set('lastProject', folder)
}

/** The recent projects, then the others in the projects folder. A window may open these without a dialog. */
export function knownProjects(preferences: Preferences, projectsFolder: string): KnownProject[] {
  const recents = recentProjects(preferences)
  const found = (existsSync(projectsFolder) ? readdirSync(projectsFolder) : [])
    .map((name) => ({ name, folder: realPath(join(projectsFolder, name)) }))
    .filter(({ folder }) => isProjectFolder(folder) && !recents.some((recent) => recent.folder === folder))
  return [...recents, ...found]
}
