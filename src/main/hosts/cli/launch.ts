import { spawn } from 'node:child_process'
import { packageFile } from '../../runtime/package-files'
import { windowShownLine } from '../window-shown'
import { fetchElectron, hasDisplay, rootFlags } from './electron-runtime'

export type DesktopRun = { status: number } | { obstacle: string }

/** Runs the desktop app to its end, or says what stands in its way. */
export async function runDesktop(
  project: string | undefined,
  warn: (message: string) => void
): Promise<DesktopRun> {
  if (!hasDisplay()) return { obstacle: 'there is no display' }
  const electron = fetchElectron(warn)
  if (electron === undefined) return { obstacle: "Electron's runtime could not be downloaded" }
  const child = spawn(electron, [...rootFlags, packageFile(), ...(project ? [project] : [])], {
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
