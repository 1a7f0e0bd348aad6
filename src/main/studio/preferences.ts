import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { writeAtomically } from '../runtime/files'

const Stored = z.record(z.string(), z.unknown())

/** What belongs to the person and not to a project: recent projects, window places, theme, keys. */
export class Preferences {
  private readonly file: string

  constructor(private readonly folder: string) {
    this.file = join(folder, 'preferences.json')
  }

  /** Read afresh each time, as another Bluethroat may be running. */
  all(): Record<string, unknown> {
    try {
      return Stored.parse(JSON.parse(readFileSync(this.file, 'utf8')))
    } catch {
      return {}
    }
  }

  get<T>(key: string, schema: z.ZodType<T>): T | undefined {
    return schema.safeParse(this.all()[key]).data
  }

  set(key: string, value: unknown): void {
    try {
      mkdirSync(this.folder, { recursive: true })
      writeAtomically(this.file, JSON.stringify({ ...this.all(), [key]: value }, null, 2))
    } catch {
      // A home folder that is full or read-only is no reason to stop a recording.
    }
  }
}
