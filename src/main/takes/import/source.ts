import { readdirSync, statSync } from 'node:fs'
import { extname, join, posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import type { ImportResult } from '../../../common/take-import'
import { isAudioFile } from '../../audio/read'
import { explain, toFailure } from '../../runtime/errors'
import { isInside } from '../../runtime/files'

export interface SourcePrompt {
  name: string
  text: string
  transcription?: string
  /** The path of a spoken prompt. */
  spoken?: string
}

export interface SourceTake {
  path: string
  /** The name of its prompt in the source. Without one, the file's own name has to say. */
  prompt?: string
  speaker?: string
  recordedAt: number
}

/** What a folder offers, before the project has been asked. */
export interface Source {
  layout: ImportResult['layout']
  /** A name for a script of its prompts. */
  title: string
  prompts: SourcePrompt[]
  /** Oldest first, within a prompt. */
  takes: SourceTake[]
  /** Redstart's options. */
  options?: Map<string, string>
  /** Each names a file that cannot be used, and why. */
  refused: string[]
  warnings: string[]
}

const maxDepth = 4
const maxEntries = 500_000

export function stemOf(name: string): string {
  const base = posix.basename(name.replaceAll('\\', '/'))
  return base.slice(0, base.length - extname(base).length)
}

/** The visible files of a folder that is being imported. Nothing outside the folder can be reached through it. */
export class SourceFolder {
  /** Paths on disk, by the composed name with forward slashes, in name order. */
  readonly files = new Map<string, string>()
  readonly refused: string[] = []
  private entries = 0

  constructor(
    readonly root: string,
    private readonly skipped: string
  ) {
    try {
      this.walk(root, '', 0)
    } catch (error) {
      throw explain(error)
    }
  }

  /** The names of the files that lie directly in a subfolder. */
  namesIn(folder: string): string[] {
    return [...this.files.keys()].filter((name) => posix.dirname(name).toLowerCase() === folder)
  }

  audioNames(): string[] {
    return [...this.files.keys()].filter(isAudioFile)
  }

  take(name: string, details: Partial<SourceTake> = {}): SourceTake {
    const path = this.files.get(name)!
    return { path, recordedAt: Math.round(statSync(path).mtimeMs), ...details }
  }

  /** What `read` makes of a file, or undefined if there is no such file or it is refused. */
  tryReading<T>(name: string, read: (path: string) => T): T | undefined {
    const path = this.files.get(name)
    try {
      return path === undefined ? undefined : read(path)
    } catch (error) {
      this.refused.push(toFailure(error, path).message)
      return undefined
    }
  }

  private walk(folder: string, prefix: string, depth: number): void {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
    if ((this.entries += entries.length) > maxEntries) {
      const cause = `"${this.root}" holds more than ${formatCount(maxEntries)} files`
      throw new UserError('too-many-files', `${cause}. Choose the folder that has only the recordings.`)
    }
    for (const entry of entries) {
      const path = join(folder, entry.name)
      if (entry.name.startsWith('.') || entry.name === '__MACOSX' || path === this.skipped) continue
      try {
        if (entry.isSymbolicLink() && !isInside(this.root, path)) {
          this.refused.push(`"${path}" is a link that leads outside the folder. Replace it with a copy.`)
          continue
        }
        const kind = entry.isSymbolicLink() ? statSync(path) : entry
        const name = prefix + entry.name.normalize('NFC')
        if (kind.isFile()) this.files.set(name, path)
        else if (kind.isDirectory() && depth < maxDepth) this.walk(path, `${name}/`, depth + 1)
      } catch (error) {
        if (error instanceof UserError) throw error
        this.refused.push(toFailure(error, path).message)
      }
    }
  }
}
