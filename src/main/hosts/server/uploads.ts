import { createWriteStream, mkdirSync, mkdtempSync, utimesSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { UserError } from '../../../common/failure'
import { explain } from '../../runtime/errors'
import { isInside } from '../../runtime/files'
import { discard } from '../../runtime/patience'

/** A browser tells no paths, so what the user drops or chooses is copied to a folder that lasts as the server does. */
export class Uploads {
  private folder?: string

  /**
   * Stores one file of a batch under its name, which has slashes if it came in a folder. Returns the path of
   * what the user chose: the file, or that folder. File times are kept, as they tell recording sessions apart.
   */
  async receive(batch: string, name: string, modifiedAt: number, body: Readable): Promise<string> {
    const parts = name.split('/')
    const root = join((this.folder ??= mkdtempSync(join(tmpdir(), 'bluethroat-uploads-'))), batch)
    const file = join(root, ...parts)
    if (!/^\w+$/.test(batch) || parts.some((part) => /^\.{0,2}$|\0/.test(part)) || !isInside(root, file)) {
      throw new UserError('bad-input', `"${name}" is not a file name that can be received. Rename the file.`)
    }
    try {
      mkdirSync(dirname(file), { recursive: true })
      await pipeline(body, createWriteStream(file))
      if (modifiedAt > 0) utimesSync(file, new Date(modifiedAt), new Date(modifiedAt))
    } catch (error) {
      throw explain(error, name)
    }
    return join(root, parts[0])
  }

  close(): void {
    if (this.folder) discard(this.folder)
  }
}
