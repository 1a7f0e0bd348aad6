import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { chromium, expect, test } from '@playwright/test'
import { rootFlags } from '../../src/main/hosts/cli/electron-runtime'
import { bluethroatJson, executable, initProject, isolatedEnv } from '../support/cli'
import { removeTemporaryFolders, temporaryFolder } from '../support/folders'
import { mainJourney } from '../support/journey'
import {
  type App,
  debuggerAddress,
  ended,
  findElectron,
  type LaunchOptions,
  microphoneFlags
} from '../support/launch'
import { lacks, reportMissing } from '../support/needs'
import { datasetOf } from '../support/readings'
import { whisperFolder } from '../support/whisper'

const repository = resolve(__dirname, '../..')
const unpacked = join(repository, 'dist/linux-unpacked')
const need = "Linux, Electron's runtime and a display"
const apps: App[] = []

/** The fuses shut Playwright out of the main process, so it reaches the window alone, as a debugger would. */
async function launchBuild({ home = temporaryFolder(), ...options }: LaunchOptions): Promise<App> {
  const flags = [
    ...rootFlags,
    '--disable-gpu',
    '--mute-audio',
    '--remote-debugging-port=0',
    ...microphoneFlags(options),
    ...(options.project ? [options.project] : [])
  ]
  const child = spawn(join(unpacked, 'bluethroat'), flags, { env: isolatedEnv(home) })
  const shown = once(child.stdout, 'data')
  const address = await debuggerAddress(child)
  await shown
  const browser = await chromium.connectOverCDP(address, { noDefaults: true })
  async function close() {
    child.kill()
    await ended(child)
  }
  apps.push({ page: browser.contexts()[0].pages()[0], home, process: child, errors: [], close })
  return apps.at(-1)
}

test.skip(!(process.platform === 'linux' && findElectron()) && reportMissing(need), `needs ${need}`)

test.beforeAll(() => {
  test.setTimeout(600_000)
  execFileSync(process.execPath, ['scripts/package-desktop.mjs', '--linux', 'dir'], {
    cwd: repository,
    stdio: 'pipe'
  })
})

test.afterAll(async () => {
  for (const app of apps) await app.close()
  removeTemporaryFolders()
})

test('the unpacked app carries its licences, and has its fuses set', () => {
  expect(existsSync(join(unpacked, 'resources/LICENSE.txt'))).toBe(true)
  const notices = readFileSync(join(unpacked, 'resources/THIRD-PARTY-NOTICES.txt'), 'utf8')
  expect(notices).toMatch(/espeak-ng-emscripten[^]*wavesurfer/)
  expect(notices).toMatch(/^mpg123 \(LGPL-2.1-only\)[^=]*GNU LESSER GENERAL PUBLIC LICENSE/m)
  expect(notices).toMatch(/^eSpeak NG .*\nSource: https:/m)
  const fuses = execFileSync('electron-fuses', ['read', '--app', join(unpacked, 'bluethroat')], {
    encoding: 'utf8'
  })
  expect(fuses).toMatch(/RunAsNode.* is .*Disabled/)
  expect(fuses).toMatch(/OnlyLoadAppFromAsar.* is .*Enabled/)
})

test('the .deb can be installed, and has a sandbox that needs no user namespaces', () => {
  test.skip(lacks('dpkg-deb', 'apt-get'), 'needs Debian')
  const env = { ...process.env, DPKG_DEB_COMPRESSOR_TYPE: 'none' }
  const run = (program, ...args) => execFileSync(program, args, { cwd: repository, env, encoding: 'utf8' })
  const file = join(repository, /dist\/\S+\.deb/.exec(run(process.execPath, 'scripts/package-deb.mjs'))[0])
  const contents = run('dpkg-deb', '--contents', file)
  expect(contents).toMatch(/^-rwsr-xr-x root\/root .*\/opt\/Bluethroat\/chrome-sandbox$/m)
  expect(contents).toMatch(/^-rwxr-xr-x root\/root .*\/opt\/Bluethroat\/bluethroat$/m)
  expect(contents).toContain('/usr/share/applications/bluethroat.desktop')
  expect(run('apt-get', 'install', '--simulate', file)).toMatch(/^Inst bluethroat /m)
  rmSync(file)
})

test('the main journey runs in the unpacked app', () => mainJourney(launchBuild, { savesScript: false }))

test('the demo speaks in the unpacked app', async () => {
  const { page } = await launchBuild({})
  await page.getByRole('button', { name: 'Try the demo' }).click()
  await page.getByRole('link', { name: /^Voice/ }).click()
  await page.getByRole('button', { name: 'Build voice' }).click()
  await expect(page.getByRole('textbox', { name: 'Text to speak' })).toBeVisible({ timeout: 120_000 })
})

test('a recogniser hears takes in the unpacked app', async () => {
  const [home, project] = [temporaryFolder(), initProject()]
  bluethroatJson('takes', 'import', project, await datasetOf(['Several farmers sell melons.']))
  execFileSync(process.execPath, [executable, 'models', 'add', whisperFolder()], { env: isolatedEnv(home) })
  const { page } = await launchBuild({ home, project })
  await page.getByRole('link', { name: /^Review/ }).click()
  await expect
    .poll(() => bluethroatJson('takes', 'list', project)[0].heard, { timeout: 90_000, intervals: [2000] })
    .not.toBeNull()
})
