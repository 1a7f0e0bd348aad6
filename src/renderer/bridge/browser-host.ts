import { unwrap, UserError } from '../../common/failure'
import { notify } from '../shell/toasts'
import { serverUrl, socketLine } from './browser-socket'
import { droppedFiles, upload } from './browser-uploads'
import { chooseFiles } from './file-input'
import type { Host } from './host'

function download(url: string): void {
  Object.assign(document.createElement('a'), { href: url, download: '' }).click()
}

async function openTab(url: string, name: string): Promise<void> {
  if (window.open(url, name)) return
  throw new UserError(
    'tab-blocked',
    'The browser blocked a new tab. Allow pop-ups for this page and try again.'
  )
}

export function browserHost(): Host {
  const line = socketLine()
  let wakeLock: Promise<WakeLockSentinel | undefined> | undefined
  return {
    kind: 'browser',
    connect: line.connect,
    send: line.send,
    receiveFiles: (files) => upload(files.map((file) => ({ name: file.name, file }))),
    receiveDrop: (transfer) => droppedFiles(transfer).then(upload),
    async pickFolder() {
      const files = await chooseFiles({}, true)
      return (await upload(files.map((file) => ({ name: file.webkitRelativePath, file }))))[0]
    },
    async saveFile(_title, name, write) {
      const path = unwrap(await line.send('files.newOutputFile', { name })) as string
      const result = await write(path)
      download(serverUrl('/files', { path }))
      return { path, result }
    },
    async reveal(path) {
      const copied = await navigator.clipboard.writeText(path).then(
        () => true,
        () => false
      )
      notify(copied ? `Copied the path ${path}` : `It is in ${path}`)
    },
    openReport: (path) => openTab(serverUrl('/files', { path, report: '' }), 'report'),
    showLog: async () => download(serverUrl('/log')),
    openSpeakerWindow: () => openTab(`${serverUrl('/')}#/speaker`, 'speaker'),
    async keepAwake(awake) {
      void wakeLock?.then((lock) => lock?.release())
      // A browser may refuse, and recording works all the same.
      wakeLock = awake ? navigator.wakeLock?.request('screen').catch(() => undefined) : undefined
    },
    setTheme: async () => {}
  }
}
