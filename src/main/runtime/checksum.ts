import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { cancelled } from '../../common/failure'

/** The SHA-256 of a file of any size, in hexadecimal. It is read in pieces, so the thread stays responsive. */
export async function checksumOfFile(path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash('sha256')
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) {
    if (signal?.aborted) throw cancelled()
    hash.update(piece as Buffer)
  }
  return hash.digest('hex')
}
