import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { packageFile } from '../../runtime/package-files'
import { windowShownLine } from '../window-shown'

export type DesktopRun = { status: number } | { obstacle: string }

const downloadTimeoutMs = 5 * 60_000

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** The `electron` package fetches its runtime when first loaded, noisily, so it is loaded in a child process. */
function findElectron(warn: (message: string) => void): string | undefined {
  const entry = createRequire(packageFile('package.json')).resolve('electron')
  const isFetched = process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(join(dirname(entry), 'path.txt'))
  if (!isFetched && process.stderr.isTTY) warn('Downloading Electron, once…')
  const { status, stdout } = spawnSync(process.execPath, ['-p', `require(${JSON.stringify(entry)})`], {
    encoding: 'utf8',
    timeout: downloadTimeoutMs
  })
  const executable = stdout.trim().split('\n').at(-1) ?? ''
  return status === 0 && existsSync(executable) ? executable : undefined
}

/** Runs the desktop app to its end, or says what stands in its way. */
export async function runDesktop(
  project: string | undefined,
  warn: (message: string) => void
): Promise<DesktopRun> {
  if (!hasDisplay()) return { obstacle: 'there is no display' }
  const electron = findElectron(warn)
  if (electron === undefined) return { obstacle: "Electron's runtime could not be downloaded" }
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const child = spawn(electron, [...flags, packageFile(), ...(project ? [project] : [])], {
    stdio: ['ignore', 'pipe', process.env.BLUETHROAT_DEBUG ? 'inherit' : 'ignore'],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  })
  let isUnderWay = false
  child.stdout?.on('data', (chunk: Buffer) => (isUnderWay ||= chunk.includes(windowShownLine)))
  const passOn = (signal: NodeJS.Signals): void => {
    isUnderWay = true
    child.kill(signal)
  }
  process.on('SIGINT', passOn).on('SIGTERM', passOn)
  const status = await new Promise<number | null>((resolve) =>
    child.on('error', () => resolve(null)).on('close', resolve)
  )
  process.off('SIGINT', passOn).off('SIGTERM', passOn)
  return isUnderWay || status === 0
    ? { status: status === 0 ? 0 : 1 }
    : { obstacle: 'Electron did not start on this system' }
}
