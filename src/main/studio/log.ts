import { appendFileSync, existsSync, mkdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { productVersion } from '../runtime/package-files'
import { rename } from '../runtime/patience'

const maxBytes = 1_000_000

/** A text file of what went wrong, for bug reports. When it is full it replaces the one before. */
export class Log {
  readonly file: string

  constructor(folder: string) {
    this.file = join(folder, 'bluethroat.log')
  }

  /** The file, to be shown to someone. It is begun if nothing has gone wrong yet. */
  existingFile(): string {
    if (!existsSync(this.file)) this.write(`Bluethroat ${productVersion()}: nothing has gone wrong so far.`)
    return this.file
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
