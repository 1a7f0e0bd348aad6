import { join } from 'node:path'
import { app, Menu } from 'electron'
import { Log } from '../../studio/log'
import { defaultPlaces } from '../../studio/places'
import { Preferences } from '../../studio/preferences'
import { windowShownLine } from '../window-shown'
import { confinePages, secureSession } from './security'
import { Windows } from './windows'

const { settings } = defaultPlaces()
const log = new Log(settings)

async function start(): Promise<void> {
  await app.whenReady()
  secureSession()
  const windows = new Windows(new Preferences(settings), log)
  const main = windows.openMain()
  main.webContents.once('did-finish-load', () => console.log(windowShownLine))
  main.on('closed', () => app.quit())
  // The window shows while the studio loads. That ends before the page is served, so no call comes too early.
  const { runStudio } = await import('./run-studio')
  await runStudio(windows, main)
}

app.setPath('userData', join(settings, 'window'))
log.write(`Bluethroat ${app.getVersion()} started, on Electron ${process.versions.electron}`)
// Electron would otherwise build a default menu, only for ours to replace it.
Menu.setApplicationMenu(null)
confinePages()
void start()
