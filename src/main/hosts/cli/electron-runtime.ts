import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { packageFile } from '../../runtime/package-files'

const downloadTimeoutMs = 5 * 60_000
const load = createRequire(packageFile('package.json'))

/** Chromium refuses to start as root with its sandbox on. */
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : []

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** The executable of Electron's runtime, if that is on this computer. */
export function installedElectron(): string | undefined {
  const folder = dirname(load.resolve('electron'))
  const isFetched =
    process.env.ELECTRON_OVERRIDE_DIST_PATH ||
    (existsSync(join(folder, 'path.txt')) && existsSync(join(folder, 'dist')))
  const executable = isFetched && (load('electron') as string)
  return executable && existsSync(executable) ? executable : undefined
}

/** The `electron` package downloads its runtime when first loaded, noisily, so that is left to a child process. */
export function fetchElectron(warn: (message: string) => void): string | undefined {
  const installed = installedElectron()
  if (installed) return installed
  if (process.stderr.isTTY) warn('Downloading Electron, once…')
  spawnSync(process.execPath, [load.resolve('electron')], { timeout: downloadTimeoutMs })
  return installedElectron()
}
