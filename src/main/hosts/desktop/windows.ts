import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron'
import { z } from 'zod'
import { packageFile } from '../../runtime/package-files'
import type { Log } from '../../studio/log'
import type { Preferences } from '../../studio/preferences'
import { pageUrl } from './security'

const Place = z.object({
  bounds: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }),
  maximized: z.boolean()
})

/** Whether enough of the title bar is on some display to take hold of. */
function isReachable({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x + width > area.x + 80 &&
        x < area.x + area.width - 80 &&
        y >= area.y - 10 &&
        y < area.y + area.height - 40
    )
}

/** The main window and the speaker's. Each opens where it was last closed. */
export class Windows {
  main?: BrowserWindow
  private speaker?: BrowserWindow

  constructor(
    private readonly preferences: Preferences,
    private readonly log: Log
  ) {}

  openMain(): BrowserWindow {
    const { width, height } = screen.getPrimaryDisplay().workAreaSize
    this.main = this.open('main', '', { width: Math.min(1360, width), height: Math.min(860, height) })
    return this.main
  }

  /** On another display than the main window's, if there is one. */
  openSpeaker(): void {
    if (this.speaker && !this.speaker.isDestroyed()) return this.speaker.focus()
    const mainDisplay = this.main && screen.getDisplayMatching(this.main.getBounds())
    const other = screen.getAllDisplays().find((display) => display.id !== mainDisplay?.id)
    this.speaker = this.open('speaker', '#/speaker', other?.workArea ?? { width: 960, height: 600 })
    this.speaker.setAutoHideMenuBar(true)
    this.speaker.setMenuBarVisibility(false)
  }

  private open(name: string, route: string, fallback: Partial<Rectangle>): BrowserWindow {
    const { preferences } = this
    const key = `window.${name}`
    const place = preferences.get(key, Place)
    const window = new BrowserWindow({
      ...(place && isReachable(place.bounds) ? place.bounds : fallback),
      minWidth: 560,
      minHeight: 400,
      title: 'Bluethroat',
      // The installers' icon is 1024 pixels wide, which takes a tenth of a second to hand to the system.
      icon: packageFile('resources', 'window-icon.png'),
      // The page's own background, so that the window does not flash before it paints.
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f6f7f9',
      webPreferences: {
        preload: packageFile('out', 'preload', 'index.js'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        // Capture runs in the page, and must go on while the window is hidden.
        backgroundThrottling: false
      }
    })
    if (place?.maximized) window.maximize()
    window.on('close', () =>
      preferences.set(key, { bounds: window.getNormalBounds(), maximized: window.isMaximized() })
    )
    void window.loadURL(pageUrl + route).catch((error) => this.log.write(`loading the page: ${error}`))
    return window
  }
}
