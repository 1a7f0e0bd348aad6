import type { ActionName } from './actions'
import type { Outcome } from '../failure'

/** What a page may ask of the desktop, beside the studio's commands. */
export interface DesktopServices {
  pickFolder(title: string, startIn?: string): string | undefined
  pickSaveFile(title: string, name: string): string | undefined
  reveal(path: string): void
  openReport(path: string): void
  openSpeakerWindow(): void
  keepAwake(awake: boolean): void
  setTheme(theme: 'system' | 'light' | 'dark'): void
}

/** What the preload script puts on `window.bluethroat`. */
export interface DesktopBridge {
  /** Opens this page's connection; events flow from then on. */
  connect(listener: (event: string, payload: unknown) => void): void
  send(name: string, input: unknown): Promise<Outcome<unknown>>
  ask<Name extends keyof DesktopServices>(
    service: Name,
    ...args: Parameters<DesktopServices[Name]>
  ): Promise<Outcome<ReturnType<DesktopServices[Name]>>>
  /** Grants files that the user dropped or chose. A file that a script made has no path, and gives none. */
  receiveFiles(files: File[]): Promise<string[]>
}

export const channels = {
  connect: 'connect',
  event: 'event',
  call: 'call',
  ask: 'ask',
  grant: 'grant'
} as const

declare module './events' {
  interface StudioEvents {
    /** From the native menu. */
    action: ActionName
    openProject: string
  }
}
