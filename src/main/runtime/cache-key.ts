import { createHash } from 'node:crypto'
import { lstatSync } from 'node:fs'

/** A short name for whatever a result is made from. Ledgers on disk hold these, so its form must not change. */
export function cacheKey(...inputs: unknown[]): string {
  return createHash('sha1').update(JSON.stringify(inputs)).digest('base64url')
}

/** Changes whenever the file is written, replaced or removed. */
export function fileStamp(path: string): string {
  const stats = lstatSync(path, { throwIfNoEntry: false })
  return stats ? `${stats.size} ${stats.mtimeMs}` : ''
}
