import { once } from 'node:events'
import { resolve } from 'node:path'
import { app, type BrowserWindow } from 'electron'
import { type JobState, shareDone } from '../../../common/contracts/events'
import { toFailure } from '../../runtime/errors'
import { Studio } from '../../studio/studio'
import { reloadAfterCrashes } from './crashes'
import { answerPages } from './ipc'
import { showMenu } from './menu'
import type { Windows } from './windows'

function projectArgument(): string | undefined {
  const words = process.argv
    .slice(1)
    .filter((word, index, all) => !word.startsWith('-') && all[index - 1] !== '-r')
  // Run from a checkout, the first word is the app's own folder.
  const path = words[process.defaultApp ? 1 : 0]
  return path && resolve(path)
}

/** Electron's scale: below 0 is no bar, and above 1 a bar that only shows activity. */
function taskbarProgress([job]: JobState[]): number {
  return job ? (shareDone(job) ?? 2) : -1
}

/** Holds the quit until the take being recorded is saved and the project is closed. */
function closeBeforeQuitting(studio: Studio): void {
  app.once('will-quit', (event) => {
    event.preventDefault()
    void studio.close().finally(() => app.exit())
  })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit())
}

/** Puts a studio behind the windows, and opens the project that was asked for or last used. */
export async function runStudio(windows: Windows, main: BrowserWindow): Promise<void> {
  const studio = new Studio({ hasWindow: true })
  const { workspace } = studio
  function reportFault(error: unknown): void {
    workspace.log.write(error instanceof Error ? String(error.stack) : String(error))
    workspace.emit('notice', { tone: 'error', message: toFailure(error).message })
  }
  process.on('uncaughtException', reportFault).on('unhandledRejection', reportFault)
  closeBeforeQuitting(studio)
  reloadAfterCrashes(workspace)

  const resumed = workspace.resume(projectArgument()).catch(reportFault)
  answerPages(studio, windows, resumed)
  // Building the menu can wait until the page has its files, which is still before it paints.
  await Promise.all([resumed, once(main.webContents, 'dom-ready')])
  const refreshMenu = (): void => void (main.isDestroyed() || showMenu(workspace, windows))
  refreshMenu()
  studio.on('changed', (topics) => topics.includes('project') && refreshMenu())
  studio.on('jobs', (jobs) => main.isDestroyed() || main.setProgressBar(taskbarProgress(jobs)))
}
