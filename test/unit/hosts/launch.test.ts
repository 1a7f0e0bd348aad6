import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { version } from 'electron/package.json'
import { zipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { executable, isolatedEnv } from '../../support/cli'
import { temporaryFolder } from '../../support/folders'

const zipName = `electron-v${version}-linux-${process.arch}.zip`
const isInPackage = existsSync('node_modules/electron/path.txt')

/** A mirror on this computer, whose Electron is a shell script. */
async function mirrorWith(script?: string) {
  const zip = zipSync({ electron: [Buffer.from(`#!/bin/sh\n${script}\n`), { os: 3, attrs: 0o100755 << 16 }] })
  const sums = `${createHash('sha256').update(zip).digest('hex')} *${zipName}\n`
  const server = createServer((request, response) => {
    if (script === undefined) response.writeHead(404).end()
    else response.end(request.url.endsWith('.zip') ? zip : sums)
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}/`
}

/** Starts the app as a user whose home is `home`, until it ends or falls back to the browser. */
async function start(home: string, mirror: string, { trustsMirror = true } = {}) {
  const { ELECTRON_OVERRIDE_DIST_PATH, ...rest } = isolatedEnv()
  const app = spawn(process.execPath, [executable], {
    env: {
      ...rest,
      ...{
        HOME: home,
        XDG_CACHE_HOME: join(home, 'cache'),
        PATH: '',
        DISPLAY: ':9999',
        BROWSER: '/bin/true'
      },
      ...{ ELECTRON_MIRROR: mirror, electron_use_remote_checksums: trustsMirror ? '1' : '' }
    }
  })
  let said = ''
  let isServing = false
  app.stderr.on('data', (chunk) => (said += chunk))
  app.stdout.on('data', () => (isServing = app.kill()))
  const [status] = await once(app, 'close')
  return { status, said, isServing }
}

describe.runIf(process.platform === 'linux' && !isInPackage)("Electron's runtime", () => {
  test("is downloaded once, into the user's cache", async () => {
    const home = temporaryFolder()
    for (const mirror of [await mirrorWith('exit 0'), await mirrorWith()])
      expect(await start(home, mirror)).toMatchObject({ status: 0, isServing: false })
    expect(readdirSync(join(home, 'cache/Bluethroat'))).toEqual([`electron-${version}-${process.arch}`])
  })

  test.each([
    ['is not on the server', undefined, true, /could not be downloaded[^]*status 404/],
    ['is not the real one', 'exit 0', false, /could not be downloaded[^]*checksum/],
    [
      'may have no sandbox',
      'echo "No usable sandbox!" >&2; exit 1',
      true,
      /No usable sandbox![^]*chmod 4755/
    ],
    ['dies without a word', 'kill -ILL $$', true, /did not start[^]*SIGILL/]
  ])('that %s gets its cause, and the browser instead', async (_, script, trustsMirror, cause) => {
    expect(await start(temporaryFolder(), await mirrorWith(script), { trustsMirror })).toMatchObject({
      said: expect.stringMatching(cause),
      isServing: true
    })
  })
})
