import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { app, BrowserWindow, dialog, nativeTheme, powerSaveBlocker, shell, type WebContents } from 'electron'
import type { DesktopServices } from '../../../common/contracts/desktop-bridge'
import { UserError } from '../../../common/failure'
import { explain } from '../../runtime/errors'
import { safeFileName } from '../../runtime/file-names'
import type { Workspace } from '../../studio/workspace'
import type { Windows } from './windows'

export type Services = {
  [Name in keyof DesktopServices]: (
    ...args: Parameters<DesktopServices[Name]>
  ) => ReturnType<DesktopServices[Name]> | Promise<ReturnType<DesktopServices[Name]>>
}

/** What the desktop does for one page. A path that a dialog returns is thereby granted. */
export function desktopServices(workspace: Workspace, windows: Windows, page: WebContents): Services {
  const parent = BrowserWindow.fromWebContents(page) as BrowserWindow
  let sleepBlocker: number | undefined
  return {
    async pickFolder(title, startIn) {
      const { filePaths } = await dialog.showOpenDialog(parent, {
        title,
        defaultPath: startIn && existsSync(startIn) ? startIn : undefined,
        properties: ['openDirectory', 'createDirectory']
      })
      return filePaths[0] && workspace.grants.add(filePaths[0])
    },

    async pickSaveFile(title, name) {
      const defaultPath = join(app.getPath('documents'), safeFileName(name))
      const { canceled, filePath } = await dialog.showSaveDialog(parent, { title, defaultPath })
      return canceled || !filePath ? undefined : workspace.grants.add(filePath)
    },

    reveal(path) {
      if (path === workspace.log.file) workspace.log.existingFile()
      else if (path !== workspace.openProject?.folder) workspace.allow(path)
      // The system shows nothing, and says nothing, for what is not there.
      if (!existsSync(path)) throw explain({ code: 'ENOENT' }, path)
      shell.showItemInFolder(path)
    },

    // Only a page is opened: the system would run some other kinds of file.
    async openReport(path) {
      const problem = path.endsWith('.html')
        ? await shell.openPath(workspace.allow(path))
        : 'it is not a report'
      if (problem)
        throw new UserError('cannot-open', `"${path}" could not be opened: ${problem}. Open it in a browser.`)
    },

    openSpeakerWindow: () => windows.openSpeaker(),

    keepAwake(awake) {
      if (sleepBlocker !== undefined) powerSaveBlocker.stop(sleepBlocker)
      sleepBlocker = awake ? powerSaveBlocker.start('prevent-display-sleep') : undefined
    },

    setTheme(theme) {
      nativeTheme.themeSource = theme
    }
  }
}
