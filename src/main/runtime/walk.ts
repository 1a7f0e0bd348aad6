import { type Dirent, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

export interface FolderEntry {
  path: string
  /** Its path below the root, with forward slashes. */
  name: string
  baseName: string
  /** 0 for what lies directly in the root. */
  depth: number
  /** Of a link that is followed, what it leads to. */
  kind: Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>
}

export interface WalkOptions {
  /** What to pass over, with all that is in it. The default is `isHidden`. */
  skips?: (entry: FolderEntry) => boolean
  /** By default no link is followed. */
  followsLink?: (path: string) => boolean
  maxDepth?: number
  /** The order of the names in a folder. The default is that of their code units. */
  compare?: (a: string, b: string) => number
  /** Is told of what cannot be read below the root, and the walk goes on. Without it, the walk fails. */
  onError?: (error: unknown, path: string) => void
}

export function isHidden({ baseName }: FolderEntry): boolean {
  return baseName.startsWith('.')
}

/** All that is in and below `root`, each folder just before its content. */
export function walkFolder(root: string, options: WalkOptions = {}): Generator<FolderEntry> {
  const { skips = isHidden, followsLink, maxDepth = Infinity, onError } = options
  const { compare = (a, b) => (a < b ? -1 : 1) } = options

  function* walk(folder: string, prefix: string, depth: number): Generator<FolderEntry> {
    const found = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compare(a.name, b.name))
    for (const kind of found) {
      const path = join(folder, kind.name)
      const entry: FolderEntry = { path, name: prefix + kind.name, baseName: kind.name, depth, kind }
      try {
        if (skips(entry)) continue
        if (kind.isSymbolicLink() && followsLink?.(path)) entry.kind = statSync(path)
        yield entry
        if (entry.kind.isDirectory() && depth < maxDepth) yield* walk(path, `${entry.name}/`, depth + 1)
      } catch (error) {
        if (!onError) throw error
        onError(error, path)
      }
    }
  }
  return walk(root, '', 0)
}
