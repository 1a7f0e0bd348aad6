import { appendFileSync, mkdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { rename } from '../runtime/patience'

const maxBytes = 1_000_000

/** A text file of what went wrong, for bug reports. When it is full it replaces the one before. */
export class Log {
  readonly file: string

  constructor(folder: string) {
    this.file = join(folder, 'bluethroat.log')
  }

  write(message: string): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true })
      const bytes = statSync(this.file, { throwIfNoEntry: false })?.size ?? 0
      if (bytes > maxBytes) rename(this.file, `${this.file}.old`)
      appendFileSync(this.file, `${new Date().toISOString()} ${message}\n`)
    } catch {
      // There is nowhere left to report that the log cannot be written.
    }
  }
}
