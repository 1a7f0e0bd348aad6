import { createWriteStream, statSync } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import { Readable } from 'node:stream'
import { finished, pipeline } from 'node:stream/promises'
import { ZipFile } from 'yazl'
import { sumBy } from '../../../common/statistics'
import { errorCode, explain } from '../../runtime/errors'
import { partialName, syncFile } from '../../runtime/files'
import type { Job } from '../../runtime/job'
import { discardAsync, renameAsync } from '../../runtime/patience'

/** `path` is its name in the archive, parted by `/`. */
export type FileToPack = { path: string } & ({ bytes: Uint8Array } | { file: string })

/** Audio gains too little for the time that deflating it takes. */
const incompressible = /\.(wav|flac|mp3|ogg|opus|zip|jar|gz)$/i

function sizeOf(source: FileToPack): number {
  if ('bytes' in source) return source.bytes.length
  return statSync(source.file, { throwIfNoEntry: false })?.size ?? 0
}

async function openIfThere(file: string): Promise<FileHandle | undefined> {
  try {
    return await open(file)
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined
    throw explain(error, file)
  }
}

/** Each file is opened in its turn, so that one which has gone by then gets no entry. Returns the paths of those. */
async function addAll(
  zip: ZipFile,
  sources: readonly FileToPack[],
  job: Job,
  signal: AbortSignal
): Promise<string[]> {
  const missing: string[] = []
  const total = sumBy(sources, sizeOf)
  let done = 0
  function count(bytes: number): void {
    job.throwIfCancelled()
    done = Math.min(done + bytes, total)
    job.progress({ done, total })
  }
  async function* counted(input: FileHandle): AsyncGenerator<Buffer> {
    for await (const chunk of input.createReadStream({ autoClose: false })) {
      count(chunk.length)
      yield chunk
    }
  }

  for (const source of sources) {
    const compress = !incompressible.test(source.path)
    if ('bytes' in source) {
      count(source.bytes.length)
      zip.addBuffer(Buffer.from(source.bytes), source.path, { compress })
      continue
    }
    const input = await openIfThere(source.file)
    if (!input) {
      missing.push(source.path)
      continue
    }
    try {
      const { mtime } = await input.stat()
      const content = Readable.from(counted(input), { objectMode: false })
      zip.addReadStream(content, source.path, { compress, mtime })
      await finished(content, { signal }).finally(() => content.destroy())
    } finally {
      await input.close()
    }
  }
  zip.end()
  return missing
}

/**
 * Writes a zip of any size, whole and on the disk or not at all, holding little of it in memory. Files that no longer
 * exist are left out, and their paths returned.
 */
export async function writeZip(
  file: string,
  sources: readonly FileToPack[],
  job: Job
): Promise<{ missing: string[] }> {
  const partial = partialName(file)
  const zip = new ZipFile()
  const stop = new AbortController()
  const fail = (error: unknown): void => stop.abort(error)
  const output = createWriteStream(partial, { flags: 'wx' })
  const closed = new Promise<void>((resolve) => output.on('close', resolve))
  zip.on('error', fail)
  try {
    const [missing] = await Promise.all([
      addAll(zip, sources, job, stop.signal).catch(fail),
      pipeline(zip.outputStream, output, { signal: stop.signal }).catch(fail),
      closed
    ])
    stop.signal.throwIfAborted()
    syncFile(partial)
    await renameAsync(partial, file)
    return { missing: missing! }
  } catch (error) {
    await discardAsync(partial)
    throw explain(error, file)
  }
}
