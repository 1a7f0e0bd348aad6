import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { channels, type DesktopBridge } from '../common/contracts/desktop-bridge'

/** Electron 25 has no `webUtils`, and keeps the path on the file. */
function pathOf(file: File): string {
  if (!(file instanceof File)) return ''
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path
}

const bridge: DesktopBridge = {
  connect(listener) {
    ipcRenderer.on(channels.event, (_event, name: string, payload: unknown) => listener(name, payload))
    ipcRenderer.send(channels.connect)
  },
  send: (name, input) => ipcRenderer.invoke(channels.call, name, input),
  ask: (service, ...args) => ipcRenderer.invoke(channels.ask, service, args),
  receiveFiles: (files) => ipcRenderer.invoke(channels.grant, files.map(pathOf).filter(Boolean))
}

contextBridge.exposeInMainWorld('bluethroat', bridge)
