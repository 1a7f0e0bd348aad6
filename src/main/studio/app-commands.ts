import { join } from 'node:path'
import { z } from 'zod'
import { command, NoInput, UserPath } from '../project/command'
import { readSetting, writeSetting } from '../project/settings'
import { safeFileName } from '../runtime/file-names'
import { ensureWritableFolder } from '../runtime/files'
import { productVersion } from '../runtime/package-files'
import type { Workspace } from './workspace'

const Entry = z.object({ key: z.string().max(100), value: z.json() })
const Entries = z.record(z.string(), z.unknown())

/** Commands about the running application, not about a stage. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function appCommands(workspace: Workspace) {
  const { jobs, preferences, places, log } = workspace
  return {
    'app.info': command(NoInput, () => ({
      version: productVersion(),
      projectsFolder: places.projects,
      logFile: log.file,
      jobs: jobs.list(),
      preferences: preferences.get('page', Entries) ?? {}
    })),

    'app.setPreference': command(Entry, ({ emit }, { key, value }) => {
      const stored = preferences.get('page', Entries)
      preferences.set('page', { ...stored, [key]: value })
      emit('preference', { key, value })
    }),

    'app.log': command(z.object({ message: z.string() }), (_context, { message }) =>
      log.write(`window: ${message.slice(0, 4000)}`)
    ),

    'jobs.cancel': command(z.object({ id: z.number() }), (_context, { id }) => jobs.cancel(id)),

    'jobs.lastRun': command(z.object({ command: z.string() }), (_context, input) =>
      jobs.lastRun(input.command)
    ),

    /** A place for output that needs no dialog. Nothing is made there yet. */
    'files.outputPath': command(z.object({ name: z.string() }), (_context, { name }) =>
      join(workspace.outputFolder(), safeFileName(name))
    ),

    /** Where a browser's download is written first. */
    'files.newOutputFile': command(z.object({ name: z.string() }), (_context, { name }) => {
      ensureWritableFolder(workspace.outputFolder())
      return join(workspace.outputFolder(), safeFileName(name))
    }),

    'files.isAllowed': command(z.object({ path: UserPath }), ({ allow }, { path }) => {
      try {
        return Boolean(allow(path))
      } catch {
        return false
      }
    }),

    /** Where the user was in this project, and what they last chose on each screen. */
    'view.read': command(NoInput, ({ project }) => readSetting(project.db, 'view', Entries) ?? {}),

    'view.write': command(Entry, ({ project }, { key, value }) => {
      const stored = readSetting(project.db, 'view', Entries)
      writeSetting(project.db, 'view', { ...stored, [key]: value })
    })
  }
}
