import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../common/failure'

const maxFiles = 5000
const textEnding = /\.(txt|text|md|[ctp]sv|xlsx|docx|epub|x?html?|xml|data|gz|bz2)$/i

function collect(folder: string, files: string[]): void {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|~\$)/.test(name))
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    if (entry.isDirectory()) collect(join(folder, entry.name), files)
    else if (entry.isFile() && textEnding.test(entry.name)) files.push(join(folder, entry.name))
    if (files.length > maxFiles) {
      throw new UserError(
        'too-many-files',
        `"${folder}" holds more than ${maxFiles} files. Add fewer at a time.`
      )
    }
  }
}

/** The path itself, or for a folder the files in and below it that are named as text. Links are not followed. */
export function textFilesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path]
  const files: string[] = []
  collect(path, files)
  if (files.length > 0) return files
  throw new UserError('no-text-files', `"${path}" holds no text files. Choose a folder that has some.`)
}
