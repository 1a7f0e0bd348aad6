import { spawn } from 'node:child_process'
import { dirname, join } from 'node:path'
import { isCancelled } from '../../../common/failure'
import { explain } from '../../runtime/errors'
import { packageFile } from '../../runtime/package-files'
import { windowShownLine } from '../window-shown'
import type { Cli } from './cli'
import { fetchElectron, hasDisplay, installedElectron, rootFlags } from './electron-runtime'

/** `detail` is the cause, and the way out where we know one. */
export type DesktopRun = { status: number } | { obstacle: string; detail?: string }

const keptCharacters = 4000
const shownLines = 5

function whyNotStarted(electron: string, complaint: string, ending: string): string {
  const lines = complaint.split('\n').filter((line) => line.trim() !== '')
  const said = lines.length > 0 ? lines.slice(-shownLines) : [`It ended with ${ending}, and said nothing.`]
  if (/SUID sandbox|No usable sandbox/.test(complaint)) {
    const helper = `"${join(dirname(electron), 'chrome-sandbox')}"`
    said.push(
      "This system forbids Electron's sandbox. Install Bluethroat's .deb, or allow it with:",
      `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`
    )
  } else if (complaint.includes('error while loading shared libraries')) {
    said.push("Install that library with your system's package manager.")
  }
  return said.join('\n')
}

async function runElectron(electron: string, project: string | undefined): Promise<DesktopRun> {
  const child = spawn(electron, [...rootFlags, packageFile(), ...(project ? [project] : [])], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  })
  let isUnderWay = false
  let complaint = ''
  child.stdout.on('data', (chunk: Buffer) => (isUnderWay ||= chunk.includes(windowShownLine)))
  child.stderr.on('data', (chunk: Buffer) => {
    complaint = (complaint + chunk).slice(-keptCharacters)
    if (process.env.BLUETHROAT_DEBUG) process.stderr.write(chunk)
  })
  const passOn = (signal: NodeJS.Signals): void => {
    isUnderWay = true
    child.kill(signal)
  }
  process.on('SIGINT', passOn).on('SIGTERM', passOn)
  child.on('error', (error) => (complaint += error.message))
  const status = await new Promise<number | null>((resolve) => child.on('close', resolve))
  process.off('SIGINT', passOn).off('SIGTERM', passOn)
  if (isUnderWay || status === 0) return { status: status === 0 ? 0 : 1 }
  const detail = whyNotStarted(electron, complaint, child.signalCode ?? `status ${status}`)
  return { obstacle: 'Electron did not start on this system', detail }
}

/** Runs the desktop app to its end, or says what stands in its way. */
export async function runDesktop(cli: Cli, project: string | undefined): Promise<DesktopRun> {
  if (!hasDisplay()) return { obstacle: 'there is no display' }
  let electron = installedElectron()
  const chosen = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (!electron && chosen)
    return { obstacle: `"${chosen}", in ELECTRON_OVERRIDE_DIST_PATH, holds no Electron` }
  try {
    electron ??= await cli.studio.workspace.jobs.run('electron', 'Downloading Electron, once', fetchElectron)
  } catch (error) {
    if (isCancelled(error)) throw error
    return {
      obstacle: "Electron's runtime could not be downloaded",
      detail: (explain(error) as Error).message
    }
  }
  cli.handlesSignals = true
  return runElectron(electron, project)
}
