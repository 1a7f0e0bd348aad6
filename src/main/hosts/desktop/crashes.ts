import { app, type WebContents } from 'electron'
import type { Workspace } from '../../studio/workspace'

/** A page that dies again this soon after being brought back would only die again. */
const crashLoopMs = 3000

/** Reloads any page whose process dies, and tells the user. */
export function reloadAfterCrashes(workspace: Workspace): void {
  const lastCrashAt = new WeakMap<WebContents, number>()
  app.on('render-process-gone', (_event, page, { reason }) => {
    if (reason === 'clean-exit' || page.isDestroyed()) return
    workspace.log.write(`the window's process ended: ${reason}`)
    const waitMs = performance.now() - (lastCrashAt.get(page) ?? -Infinity) < crashLoopMs ? crashLoopMs : 0
    lastCrashAt.set(page, performance.now())
    setTimeout(() => {
      if (page.isDestroyed()) return
      workspace.emit('notice', {
        tone: 'error',
        message: 'The window crashed and was reopened. Your work is saved.'
      })
      page.reload()
    }, waitMs)
  })
}
