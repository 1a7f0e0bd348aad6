import { join, resolve } from 'node:path'
import { app } from 'electron'
import type { JobState } from '../../../common/events'
import { toFailure } from '../../runtime/errors'
import { Studio } from '../../studio/studio'
import { windowShownLine } from '../window-shown'
import { answerPages } from './ipc'
import { showMenu } from './menu'
import { confinePages, secureSession } from './security'
import { Windows } from './windows'

const studio = new Studio({ hasWindow: true })
const { workspace } = studio
const windows = new Windows(workspace)

function projectArgument(): string | undefined {
  const words = process.argv
    .slice(1)
    .filter((word, index, all) => !word.startsWith('-') && all[index - 1] !== '-r')
  // Run from a checkout, the first word is the app's own folder.
  const path = words[process.defaultApp ? 1 : 0]
  return path && resolve(path)
}

function reportFault(error: unknown): void {
  workspace.log.write(error instanceof Error ? String(error.stack) : String(error))
  workspace.emit('notice', { tone: 'error', message: toFailure(error).message })
}

/** Electron's scale: below 0 is no bar, and above 1 a bar that only shows activity. */
function taskbarProgress([job]: JobState[]): number {
  if (!job) return -1
  return job.progress?.total ? job.progress.done / job.progress.total : 2
}

/** Holds the quit until the take being recorded is saved and the project is closed. */
function closeProjectBeforeQuitting(): void {
  app.once('will-quit', (event) => {
    event.preventDefault()
    void studio.close().finally(() => app.exit())
  })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit())
}

async function start(): Promise<void> {
  await app.whenReady()
  secureSession()
  answerPages(studio, windows)
  await workspace.resume(projectArgument()).catch(reportFault)
  showMenu(workspace, windows)

  const main = windows.openMain()
  main.webContents.once('did-finish-load', () => console.log(windowShownLine))
  main.on('closed', () => app.quit())
  studio.on(
    'changed',
    (topics) => topics.includes('project') && !main.isDestroyed() && showMenu(workspace, windows)
  )
  studio.on('jobs', (jobs) => main.isDestroyed() || main.setProgressBar(taskbarProgress(jobs)))
}

app.setPath('userData', join(workspace.places.settings, 'window'))
process.on('uncaughtException', reportFault).on('unhandledRejection', reportFault)
workspace.log.write(`Bluethroat ${app.getVersion()} started, on Electron ${process.versions.electron}`)
confinePages()
closeProjectBeforeQuitting()
void start()
