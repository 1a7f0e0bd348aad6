import { statSync } from 'node:fs'
import { extname, posix } from 'node:path'
import { UserError } from '../../../common/failure'
import { formatCount } from '../../../common/format'
import type { ImportResult } from '../../../common/contracts/take-import'
import { isAudioFile } from '../../audio/read'
import { explain, toFailure } from '../../runtime/errors'
import { isInside } from '../../runtime/files'
import { isHidden, walkFolder } from '../../runtime/walk'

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

export const someOf = (names: string[]): string =>
  names.slice(0, 3).join(', ') + (names.length > 3 ? ', …' : '')

export function stemOf(name: string): string {
  const base = posix.basename(name.replaceAll('\\', '/'))
  return base.slice(0, base.length - extname(base).length)
}

/** The visible files of a folder that is being imported. Nothing outside the folder can be reached through it. */
export class SourceFolder {
  /** Paths on disk, by the composed name with forward slashes, in name order. */
  readonly files = new Map<string, string>()
  readonly refused: string[] = []

  constructor(
    readonly root: string,
    private readonly skipped: string
  ) {
    try {
      this.listFiles()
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

  private listFiles(): void {
    const entries = walkFolder(this.root, {
      maxDepth,
      skips: (entry) => isHidden(entry) || entry.baseName === '__MACOSX' || entry.path === this.skipped,
      followsLink: (path) => isInside(this.root, path),
      onError: (error, path) => this.refused.push(toFailure(error, path).message)
    })
    let count = 0
    for (const { path, name, kind } of entries) {
      if (++count > maxEntries) {
        const cause = `"${this.root}" holds more than ${formatCount(maxEntries)} files`
        throw new UserError('too-many-files', `${cause}. Choose the folder that has only the recordings.`)
      }
      if (kind.isFile()) this.files.set(name.normalize('NFC'), path)
      else if (kind.isSymbolicLink())
        this.refused.push(`"${path}" is a link that leads outside the folder. Replace it with a copy.`)
    }
  }
}
