import type { Outcome } from '../../common/failure'

export type EventSink = (name: string, payload: unknown) => void

/** What differs between the desktop and a browser. Every path that it returns is one the studio will allow. */
export interface Host {
  readonly kind: 'desktop' | 'browser'
  connect(sink: EventSink): void
  send(name: string, input: unknown): Promise<Outcome<unknown>>
  /** Paths for files that the user chose. */
  receiveFiles(files: File[]): Promise<string[]>
  /** Paths for the files and folders of a drop. Must be called before the drop's handler returns. */
  receiveDrop(transfer: DataTransfer): Promise<string[]>
  /** A folder to read. A browser copies it to the studio first. */
  pickFolder(title: string, startIn?: string): Promise<string | undefined>
  /** Asks where to save, and has `write` make the file there. A browser downloads it. Absent if the user declined. */
  saveFile<T>(
    title: string,
    name: string,
    write: (path: string) => Promise<T>
  ): Promise<{ path: string; result: T } | undefined>
  /** Shows a file or folder in the system's file manager. A browser copies its path instead. */
  reveal(path: string): Promise<void>
  /** Opens an HTML file that the studio wrote. */
  openReport(path: string): Promise<void>
  showLog(file: string): Promise<void>
  openSpeakerWindow(): Promise<void>
  /** Keeps the display from sleeping. */
  keepAwake(awake: boolean): Promise<void>
  setTheme(theme: 'system' | 'light' | 'dark'): Promise<void>
}
