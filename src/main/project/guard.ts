import { existsSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { UserError } from '../../common/failure'
import { realPath } from '../runtime/files'
import { layout } from './layout'

const ownFolders: string[] = [layout.takes, layout.spokenPrompts, layout.capturing, layout.backups]
const ownFiles = /^((project|corpus)\.sqlite(-wal|-shm|-journal)?|.+\.lock)$/

/** A project that has lost its database counts too. A database alone in a folder is someone's backup. */
function holdsProject(folder: string): boolean {
  const has = (name: string): boolean => existsSync(join(folder, name))
  return (
    has(layout.journal) || (has(layout.database) && [layout.corpus, layout.lock, ...ownFolders].some(has))
  )
}

/** Windows and macOS ignore case, and Windows also ignores dots and spaces at the end of a name. */
function isOwnName(name: string): boolean {
  const plain = name.toLowerCase().replace(/[. ]+$/, '')
  return ownFolders.includes(plain) || ownFiles.test(plain)
}

/** Refuses a place for output that is, or lies in, one of the files and folders that any project keeps for itself. */
export function refuseProjectFiles(path: string): void {
  const target = realPath(path)
  for (let folder = dirname(target); ; folder = dirname(folder)) {
    const [name] = relative(folder, target).split(sep)
    if (isOwnName(name) && holdsProject(folder)) {
      throw new UserError(
        'project-file',
        `"${path}" is inside the project "${folder}", which keeps "${name}" for itself. Nothing was written. ` +
          `Choose another place, such as the project's "${layout.exports}" folder.`
      )
    }
    if (folder === dirname(folder)) return
  }
}
