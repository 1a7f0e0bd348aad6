import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../../common/failure'
import { isInside } from '../../runtime/files'
import { OutputFolder } from '../../runtime/output/folder'
import { publishing } from '../../runtime/output/publishing'
import { formatLines } from '../../text/format-lines'

const extensions = { text: '.txt', lab: '.lab', phonelab: '.lab', phonefeatures: '.pfeats' }
export type FileKind = keyof typeof extensions

const listFile = 'basenames.lst'

export function fileName(kind: FileKind, name: string): string {
  return `${kind}/${name}${extensions[kind]}`
}

/** The folder that unit labels are written to, laid out as MaryTTS's voice import tools expect. */
export class UnitFolder {
  private constructor(private readonly output: OutputFolder) {}

  /** Publishes what `write` writes. Refuses a folder that holds anything else. */
  static writing<T>(
    folder: string,
    write: (out: UnitFolder) => T | Promise<T>
  ): Promise<{ result: T; warnings: string[] }> {
    return publishing({ folder, by: 'unit-labels' }, async (run) => {
      const output = new OutputFolder(run)
      const result = await write(new UnitFolder(output))
      return { result, warnings: output.publish().warnings }
    })
  }

  /** Where the earlier output has a file. */
  path(file: string): string {
    const { folder } = this.output
    const place = join(folder, file)
    if (isInside(folder, place)) return place
    throw new UserError('outside-folder', `"${file}" leads outside "${folder}". Choose a new folder.`)
  }

  write(kind: FileKind, name: string, text: string): void {
    this.output.write(fileName(kind, name), text)
  }

  /** The utterances whose labels and features agree. MaryTTS builds a voice from these alone. */
  readList(): string[] {
    const path = this.path(listFile)
    return existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : []
  }

  writeList(names: Iterable<string>): void {
    this.output.write(listFile, formatLines([...new Set(names)].sort()))
  }
}
