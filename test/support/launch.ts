import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test'
import { hasDisplay, installedElectron, rootFlags } from '../../src/main/hosts/cli/electron-runtime'
import { isolatedEnv, startBluethroat } from './cli'
import { temporaryFolder } from './folders'
import { findProgram } from './needs'

export type HostName = 'chromium' | 'electron'

export interface LaunchOptions {
  project?: string
  /** Such as `#/record`. */
  route?: string
  /** A WAV file that plays the microphone, once, from when the input is opened; `absent` leaves the machine's own devices, which a test machine lacks. */
  microphone?: string | 'absent' | 'denied'
  loopMicrophone?: boolean
  /** The preferences and projects folder. Give the same one to start again as the same user. */
  home?: string
  size?: { width: number; height: number }
}

export interface App {
  page: Page
  home: string
  /** The process that holds the project: Electron's main process, or the server. */
  process: ChildProcess
  electron?: ElectronApplication
  /** Errors that the page threw or logged. */
  errors: string[]
  /** Quits as a user would. */
  close(): Promise<void>
}

const repository = resolve(__dirname, '../..')
const defaultSize = { width: 1280, height: 800 }

export function findChromium(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const candidates = [process.env.CHROMIUM_PATH, ...names.map(findProgram), chromium.executablePath()]
  return candidates.find((path) => path && existsSync(path))
}

/** The Electron runtime, if it is here already and has a display. A test never downloads one. */
export function findElectron(): string | undefined {
  return hasDisplay() ? installedElectron() : undefined
}

export function microphoneFlags({ microphone, loopMicrophone }: LaunchOptions): string[] {
  if (microphone === 'absent') return []
  const file = microphone && microphone !== 'denied' && `${microphone}${loopMicrophone ? '' : '%noloop'}`
  return [
    '--use-fake-device-for-media-stream',
    ...(file ? [`--use-file-for-fake-audio-capture=${file}`] : [])
  ]
}

export async function ended(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.signalCode === null) await once(child, 'exit')
}

/** What an Electron started with `--remote-debugging-port` prints for a debugger to connect to. */
export function debuggerAddress(child: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((found) =>
    createInterface(child.stderr).on(
      'line',
      (line) => line.includes('ws://') && found(line.slice(line.indexOf('ws://')))
    )
  )
}

/** Starts `bluethroat serve`, and waits for its address. */
export async function startServe(project?: string, home?: string) {
  const server = startBluethroat(['serve', ...(project ? [project] : []), '--no-open'], home)
  // A test that fails badly must not leave a server behind.
  const stop = () => server.kill()
  process.once('exit', stop)
  server.once('exit', () => process.off('exit', stop))
  let complaint = ''
  server.stderr.on('data', (chunk) => (complaint += chunk))
  const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'close')])
  const url = /http:\S+/.exec(String(line))?.[0]
  if (!url) throw new Error(`serve did not start: ${complaint}`)
  return { server, url }
}

function collectErrors(page: Page): string[] {
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(String(error.stack)))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  return errors
}

async function launchChromium(options: LaunchOptions, home: string): Promise<App> {
  const prompt =
    options.microphone === 'denied' ? '--deny-permission-prompts' : '--use-fake-ui-for-media-stream'
  const args = [...microphoneFlags(options), prompt, '--disable-gpu', '--disable-quic']
  const { server, url } = await startServe(options.project, home)
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args,
    ignoreDefaultArgs: ['--hide-scrollbars']
  })
  const context = await browser.newContext({ viewport: options.size ?? defaultSize })
  const page = await context.newPage()
  const errors = collectErrors(page)
  await page.goto(url + (options.route ?? ''))
  async function close() {
    await browser.close()
    server.kill()
    await ended(server)
  }
  return { page, home, process: server, errors, close }
}

async function launchElectron(options: LaunchOptions, home: string): Promise<App> {
  const args = [...rootFlags, '--disable-gpu', '--mute-audio', ...microphoneFlags(options), repository]
  if (options.project) args.push(options.project)
  const electron = await _electron.launch({ executablePath: findElectron(), args, env: isolatedEnv(home) })
  const main = electron.process()
  const page = await electron.firstWindow()
  const errors = collectErrors(page)
  // By now the menu bar has taken its room.
  await page.locator('main').waitFor()
  await electron.evaluate(
    ({ BrowserWindow, session }, { size, isDenied }) => {
      BrowserWindow.getAllWindows()[0].setContentSize(size.width, size.height)
      // What the system does when the user has refused the app the microphone.
      if (isDenied)
        session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
    },
    { size: options.size ?? defaultSize, isDenied: options.microphone === 'denied' }
  )
  if (options.route) await page.evaluate((route) => (location.hash = route), options.route)
  async function close() {
    if (main.exitCode === null && main.signalCode === null) await electron.close()
  }
  return { page, home, process: main, electron, errors, close }
}

/** Starts the built app in a real window. */
export async function launchApp(host: HostName, options: LaunchOptions = {}): Promise<App> {
  const app = await (host === 'electron' ? launchElectron : launchChromium)(
    options,
    options.home ?? temporaryFolder()
  )
  await app.page.locator('main').waitFor()
  return app
}
