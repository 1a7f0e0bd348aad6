import { app, protocol, session, systemPreferences } from 'electron'
import { pageFile } from '../page-files'

const scheme = 'bluethroat'

/** Where the page comes from: our own scheme, or the development server under `npm run dev`. */
export const pageUrl = `${(!app.isPackaged && process.env.ELECTRON_RENDERER_URL) || `${scheme}://app`}/`

export function isOurPage(url: string | undefined): boolean {
  return `${url}/`.startsWith(pageUrl)
}

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } }
  ])
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    // A reload is a navigation too, and the only one allowed.
    contents.on('will-navigate', (event, url) => url === contents.getURL() || event.preventDefault())
  })
}

function askForMicrophone(): Promise<boolean> {
  return process.platform === 'darwin'
    ? systemPreferences.askForMediaAccess('microphone')
    : Promise.resolve(true)
}

/** Serves the page, grants it the microphone and nothing else, and shuts it off from the network. */
export function secureSession(): void {
  const { defaultSession } = session
  protocol.handle(scheme, (request) => pageFile(new URL(request.url).pathname))

  defaultSession.setPermissionRequestHandler((_contents, permission, answer, details) => {
    const kinds = ('mediaTypes' in details && details.mediaTypes) || []
    const isMicrophone = permission === 'media' && kinds.length > 0 && kinds.every((kind) => kind === 'audio')
    if (isMicrophone && isOurPage(details.requestingUrl)) void askForMicrophone().then(answer)
    else answer(false)
  })
  defaultSession.setPermissionCheckHandler(
    (_contents, permission, origin, details) =>
      permission === 'media' && details.mediaType !== 'video' && isOurPage(origin)
  )

  // The spelling checker downloads its dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*', 'file:///*'] },
    ({ url }, answer) => answer({ cancel: !isOurPage(url.replace(/^ws/, 'http')) })
  )
}
