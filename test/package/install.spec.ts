import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium, expect, test } from '@playwright/test'
import { isolatedEnv } from '../support/cli'
import { removeTemporaryFolders, temporaryFolder } from '../support/folders'
import { findChromium } from '../support/launch'

const repository = resolve(__dirname, '../..')

/** A user's shell: the machine's own Node, no display, and nothing that `npm run` added. */
function userEnv() {
  const entries = Object.entries(isolatedEnv()).filter(
    ([name]) => !/^(npm_|INIT_CWD|NODE$|DISPLAY|WAYLAND)/.test(name)
  )
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))
  return { ...Object.fromEntries(entries), PATH: path.join(delimiter) }
}

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env: userEnv(), encoding: 'utf8', stdio: 'pipe' })

function install(source, place) {
  const folder = temporaryFolder()
  run(
    folder,
    'npm',
    'install',
    '--no-audit',
    '--prefix',
    folder,
    ...(place === 'globally' ? ['--global'] : []),
    source
  )
  return join(folder, place === 'globally' ? 'bin' : 'node_modules/.bin', 'bluethroat')
}

async function expectWorking(bluethroat) {
  const folder = temporaryFolder()
  run(folder, bluethroat, 'demo', 'demo')
  expect(
    JSON.parse(run(folder, bluethroat, 'export', 'demo', 'out', '--format', 'piper', '--json')).exported
  ).toBe(30)
  expect(readdirSync(join(folder, 'out/wav'))).toHaveLength(30)

  const app = spawn(bluethroat, ['serve', 'demo', '--no-open'], { cwd: folder, env: userEnv() })
  const browser = await chromium.launch({ executablePath: findChromium() })
  const page = await browser.newPage()
  await page.goto(/http\S+/.exec((await once(app.stdout, 'data'))[0])[0])
  await expect(page.getByRole('navigation')).toContainText('30 of 60 recorded')
  await browser.close()

  // On Node 20 the executable starts another process. Killing it must free the project all the same.
  app.kill('SIGKILL')
  await once(app, 'close')
  expect(run(folder, bluethroat, 'check', 'demo')).toContain('30')
}

test.afterAll(removeTemporaryFolders)

test('the tarball holds only what runs, and works installed globally', async () => {
  const folder = temporaryFolder()
  const [{ filename, files }] = JSON.parse(
    run(repository, 'npm', 'pack', '--json', '--pack-destination', folder)
  )
  const others = files
    .map(({ path }) => path)
    .filter((path) => !/^(bin|out|resources)\//.test(path) || /\.(ts|map)$/.test(path))
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json'])
  await expectWorking(install(join(folder, filename), 'globally'))
})

for (const place of ['globally', 'in a folder']) {
  test(`the last commit works installed ${place} from its git URL @slow`, () =>
    expectWorking(install(`git+${pathToFileURL(repository)}`, place)))
}
