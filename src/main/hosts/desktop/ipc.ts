import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron'
import { channels } from '../../../common/contracts/desktop-bridge'
import { outcomeOf } from '../../runtime/errors'
import type { Connection, Studio } from '../../studio/studio'
import { isOurPage } from './security'
import { desktopServices, type Services } from './services'
import type { Windows } from './windows'

interface Page {
  connection: Connection
  services: Services
  end(): void
}

/** Connects each loaded page to the studio, until it reloads, closes or crashes. Commands wait for `resumed`. */
export function answerPages(studio: Studio, windows: Windows, resumed: Promise<void>): void {
  const pages = new Map<WebContents, Page>()

  function pageOf({ sender }: IpcMainInvokeEvent): Page {
    const page = pages.get(sender)
    if (!page) throw new Error('This page is not connected.')
    return page
  }

  ipcMain.on(channels.connect, ({ sender, senderFrame }) => {
    if (!isOurPage(senderFrame?.url)) return
    pages.get(sender)?.end()
    const connection = studio.connect((name, payload) => {
      if (!sender.isDestroyed()) sender.send(channels.event, name, payload)
    })
    const services = desktopServices(studio.workspace, windows, sender)
    const end = (): void => {
      sender.off('destroyed', end).off('render-process-gone', end)
      pages.delete(sender)
      void services.keepAwake(false)
      connection.close()
    }
    sender.on('destroyed', end).on('render-process-gone', end)
    pages.set(sender, { connection, services, end })
  })

  ipcMain.handle(channels.call, (event, name: string, input: unknown) => {
    const { connection } = pageOf(event)
    return resumed.then(() => connection.send(name, input))
  })

  ipcMain.handle(channels.ask, (event, service: keyof Services, args: unknown[]) =>
    outcomeOf(() => (pageOf(event).services[service] as (...args: unknown[]) => unknown)(...args))
  )

  ipcMain.handle(channels.grant, ({ sender }, paths: string[]) =>
    pages.has(sender) ? paths.map((path) => studio.workspace.grants.add(path)) : []
  )
}
