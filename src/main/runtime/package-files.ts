import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json')) || folder === dirname(folder)) return folder
  return findRoot(dirname(folder))
}

const root = findRoot(__dirname)

/** A file of the installed product, such as `out/kernels/dsp.wasm`. The same from the source and the build. */
export function packageFile(...parts: string[]): string {
  return join(root, ...parts)
}

export function productVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}
