import type { DesktopBridge } from '../../common/contracts/desktop-bridge'
import { unwrap } from '../../common/failure'
import type { Host } from './host'

export function desktopHost(bridge: DesktopBridge): Host {
  return {
    kind: 'desktop',
    connect: bridge.connect,
    send: bridge.send,
    receiveFiles: bridge.receiveFiles,
    receiveDrop: (transfer) => bridge.receiveFiles([...transfer.files]),
    pickFolder: (title, startIn) => bridge.ask('pickFolder', title, startIn).then(unwrap),
    async saveFile(title, name, write) {
      const path = unwrap(await bridge.ask('pickSaveFile', title, name))
      return path === undefined ? undefined : { path, result: await write(path) }
    },
    reveal: (path) => bridge.ask('reveal', path).then(unwrap),
    openReport: (path) => bridge.ask('openReport', path).then(unwrap),
    showLog: (file) => bridge.ask('reveal', file).then(unwrap),
    openSpeakerWindow: () => bridge.ask('openSpeakerWindow').then(unwrap),
    keepAwake: (awake) => bridge.ask('keepAwake', awake).then(unwrap),
    setTheme: (theme) => bridge.ask('setTheme', theme).then(unwrap)
  }
}
