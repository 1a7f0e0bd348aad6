import { statSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { checksumOfFile } from '../checksum'
import { explain } from '../errors'
import { discardAsync, renameAsync } from '../patience'
import { failed } from './failures'
import { type StreamOptions, streamDownload } from './stream'

/** A file whose content is known beforehand. */
export interface KnownFile {
  url: string
  bytes: number
  sha256: string
}

export interface DownloadOptions extends Pick<StreamOptions, 'signal' | 'patience'> {
  /** Is told how many of the file's bytes are on the disk. */
  onBytes?: (bytes: number) => void
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0
}

async function isWhole(path: string, { bytes, sha256 }: KnownFile, signal: AbortSignal): Promise<boolean> {
  return sizeOf(path) === bytes && (await checksumOfFile(path, signal)) === sha256
}

/** Stops as soon as the server's file proves to have another size. */
async function fetchRest(
  file: KnownFile,
  path: string,
  { onBytes, ...options }: DownloadOptions
): Promise<void> {
  const handle = await open(path, 'a')
  try {
    let have = sizeOf(path)
    onBytes?.(Math.min(have, file.bytes))
    let offered = file.bytes
    const onSize = (bytes: number): void => void (offered = bytes)
    if (have >= file.bytes) return
    for await (const chunk of streamDownload(file.url, { ...options, from: have, onSize })) {
      if (offered !== file.bytes || have + chunk.length > file.bytes) return
      await handle.appendFile(chunk)
      have += chunk.length
      onBytes?.(have)
    }
    await handle.sync()
  } finally {
    await handle.close()
  }
}

/**
 * Puts the file at `path`, unless it is there. Only verified content ever has that name: what has come so far lies
 * beside it, and the next call goes on from there after a failure, a cancel or a crash.
 */
export async function downloadFile(file: KnownFile, path: string, options: DownloadOptions): Promise<void> {
  const partial = `${path}.part`
  try {
    if (await isWhole(path, file, options.signal)) return options.onBytes?.(file.bytes)
    // A fault may lie in the part that was kept, so a resumed download gets a second try from the start.
    for (let tries = sizeOf(partial) > 0 ? 2 : 1; tries > 0; tries--) {
      await fetchRest(file, partial, options)
      if (await isWhole(partial, file, options.signal)) return await renameAsync(partial, path)
      await discardAsync(partial)
    }
  } catch (error) {
    throw explain(error, path)
  }
  throw failed(
    new URL(file.url),
    'what came does not match its checksum, and was deleted. If this network has a sign-in page, sign in and try again.'
  )
}
