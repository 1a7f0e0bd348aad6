import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import { ensureWritableFolder, isEmptyFolder, isInside, writeAtomically } from '../../runtime/files'
import { formatLines } from '../../text/format-lines'

const extensions = { text: '.txt', lab: '.lab', phonelab: '.lab', phonefeatures: '.pfeats' }
export type FileKind = keyof typeof extensions

const listFile = 'basenames.lst'
/** Marks a folder as this tool's, which it may write in again. */
const markFile = '.unit-labels'

export function fileName(kind: FileKind, name: string): string {
  return `${kind}/${name}${extensions[kind]}`
}

/** The folder that unit labels are written to, laid out as MaryTTS's voice import tools expect. */
export class UnitFolder {
  /** Refuses a folder that holds anything else. */
  constructor(readonly folder: string) {
    ensureWritableFolder(folder)
    if (existsSync(join(folder, markFile))) return
    if (!isEmptyFolder(folder)) {
      throw new UserError('folder-not-empty', `"${folder}" holds other files. Choose a new or empty folder.`)
    }
    writeAtomically(join(folder, markFile), '')
  }

  path(file: string): string {
    const path = join(this.folder, file)
    if (isInside(this.folder, path)) return path
    throw new UserError('outside-folder', `"${file}" leads outside "${this.folder}". Choose a new folder.`)
  }

  write(kind: FileKind, name: string, text: string): void {
    const path = this.path(fileName(kind, name))
    if (!existsSync(dirname(path))) ensureWritableFolder(dirname(path))
    writeAtomically(path, text)
  }

  /** The utterances whose labels and features agree. MaryTTS builds a voice from these alone. */
  readList(): string[] {
    const path = this.path(listFile)
    return existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : []
  }

  writeList(names: Iterable<string>): void {
    writeAtomically(this.path(listFile), formatLines([...new Set(names)].sort()))
  }
}
