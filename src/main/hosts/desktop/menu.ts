import { Menu, type MenuItemConstructorOptions } from 'electron'
import { type Action, type ActionName, actions, keyCap, stageNames } from '../../../common/contracts/actions'
import { channels } from '../../../common/contracts/desktop-bridge'
import { recentProjects } from '../../studio/known-projects'
import type { Workspace } from '../../studio/workspace'
import type { Windows } from './windows'

const separator: MenuItemConstructorOptions = { type: 'separator' }
const isMac = process.platform === 'darwin'

/** Builds the application menu for the present state. The main window carries out what is chosen. */
export function showMenu(workspace: Workspace, windows: Windows): void {
  const tell = (event: 'action' | 'openProject', payload: string): void =>
    windows.main?.webContents.send(channels.event, event, payload)

  const item = (name: ActionName): MenuItemConstructorOptions => {
    const { label, key, shift, needsProject }: Action = actions[name]
    return {
      id: name,
      label,
      enabled: !needsProject || workspace.openProject !== undefined,
      accelerator: key && `CmdOrCtrl+${shift ? 'Shift+' : ''}${keyCap(key)}`,
      // The page handles the keys, in both hosts; the menu only shows them.
      registerAccelerator: false,
      click: () => tell('action', name)
    }
  }

  const recents = recentProjects(workspace.preferences).map(({ name, folder }) => ({
    label: name.replaceAll('&', '&&'),
    click: () => tell('openProject', folder)
  }))

  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('newProject'),
        item('openProject'),
        { label: 'Open recent', enabled: recents.length > 0, submenu: recents },
        separator,
        item('recogniser'),
        item('convert'),
        separator,
        item('backUp'),
        item('checkProject'),
        item('revealProject'),
        item('closeProject'),
        separator,
        { role: isMac ? 'close' : 'quit' }
      ]
    },
    {
      label: '&Edit',
      submenu: [
        item('undo'),
        item('redo'),
        separator,
        ...(['cut', 'copy', 'paste', 'delete', 'selectAll'] as const).map((role) => ({ role }))
      ]
    },
    {
      label: '&View',
      submenu: [
        ...stageNames.map(item),
        separator,
        { label: 'Appearance', submenu: [item('themeSystem'), item('themeLight'), item('themeDark')] },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' }
      ]
    },
    { role: 'help', submenu: [item('keys'), item('showLog'), item('about')] }
  ]
  if (isMac) {
    template.unshift({ role: 'appMenu' })
    template.splice(-1, 0, { role: 'windowMenu' })
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
