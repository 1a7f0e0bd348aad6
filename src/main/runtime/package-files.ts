import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const unpacked = 'app.asar.unpacked'

function findRoot(folder: string): string {
  // A worker of the packaged app runs from beside the archive, whose other files it has no use for.
  if (folder.endsWith(unpacked) || existsSync(join(folder, 'package.json')) || folder === dirname(folder))
    return folder
  return findRoot(dirname(folder))
}

const root = findRoot(__dirname)

/** A file of the installed product, such as `out/kernels/dsp.wasm`. The same from the source and the build. */
export function packageFile(...parts: string[]): string {
  return join(root, ...parts)
}

/** Like `packageFile`, for a file that must be a real one even in the packaged app, such as a worker's. */
export function unpackedFile(...parts: string[]): string {
  return join(root.replace(/app\.asar$/, unpacked), ...parts)
}

export function productVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}
