import { statSync } from 'node:fs'
import { UserError } from '../../common/failure'
import { isHidden, walkFolder, type WalkOptions } from '../runtime/walk'

const maxFiles = 5000
const textEnding = /\.(txt|text|md|[ctp]sv|xlsx|docx|epub|x?html?|xml|data|gz|bz2)$/i

const walkOptions: WalkOptions = {
  // Office keeps "~$name" beside a document that is open.
  skips: (entry) => isHidden(entry) || entry.baseName.startsWith('~$'),
  compare: (a, b) => a.localeCompare(b, 'en', { numeric: true })
}

/** The path itself, or for a folder the files in and below it that are named as text. Links are not followed. */
export function textFilesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path]
  const files: string[] = []
  for (const entry of walkFolder(path, walkOptions)) {
    if (entry.kind.isFile() && textEnding.test(entry.name)) files.push(entry.path)
    if (files.length > maxFiles)
      throw new UserError(
        'too-many-files',
        `"${path}" holds more than ${maxFiles} files. Add fewer at a time.`
      )
  }
  if (files.length > 0) return files
  throw new UserError('no-text-files', `"${path}" holds no text files. Choose a folder that has some.`)
}
