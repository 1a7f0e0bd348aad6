import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import WebSocket from 'ws'
import { decodeMessage, encodeMessage } from '../../../src/common/contracts/wire'
import { startServer } from '../../../src/main/hosts/server/server'
import { initProject } from '../../support/cli'
import { folderWith } from '../../support/folders'
import { temporaryPlaces } from '../../support/studio'

let server, project, port, token, outside

beforeAll(async () => {
  project = initProject()
  outside = folderWith({ 'secret.txt': 'Not for the page.' })
  server = await startServer({ project, port: 0, places: temporaryPlaces() })
  ;({ port } = new URL(server.url))
  token = new URL(server.url).searchParams.get('token')
})
afterAll(() => server.close())

/** Sends the path exactly as written, which `fetch` would tidy. */
async function ask(path, { headers = {}, method = 'GET', body = '' } = {}) {
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, method, headers }).end(body),
    'response'
  )
  return {
    status: response.statusCode,
    headers: response.headers,
    text: Buffer.concat(await response.toArray()).toString()
  }
}

async function openSocket(query = `token=${token}`, headers = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/socket?${query}`, { headers })
  await once(socket, 'open')
  return socket
}

async function send(name, input) {
  const socket = await openSocket()
  const reply = new Promise((resolve) =>
    socket.on('message', (bytes) => {
      const { outcome } = decodeMessage(bytes)
      if (outcome) resolve(outcome)
    })
  )
  socket.send(encodeMessage({ id: 1, name, input }))
  return reply.finally(() => socket.close())
}

const fileUrl = (path) => `/files?${new URLSearchParams({ token, path })}`

test('failures and reports name an upload as the user chose it, and its path still serves', async () => {
  const upload = async (name, body) =>
    JSON.parse(
      (await ask(`/uploads?${new URLSearchParams({ token, batch: 'b1', name })}`, { method: 'PUT', body }))
        .text
    ).value
  const folder = await upload('texts/empty.txt', '')
  const [path] = (await send('corpus.filesIn', { paths: [folder] })).value
  const named = expect.stringMatching(/^"texts[/\\]empty\.txt" is empty/)
  expect((await send('corpus.preview', { path })).value.failure.message).toEqual(named)
  expect((await send('corpus.addFiles', { files: [{ path }] })).value.refused).toMatchObject([
    { file: path, message: named }
  ])
  expect((await send('lexicon.import', { file: path })).failure.message).toEqual(named)
})

test('the log can be had before anything has been logged', async () => {
  const fresh = await startServer({ port: 0, places: temporaryPlaces() })
  const response = await fetch(fresh.url.replace('/?', '/log?'))
  expect(await response.text()).toContain('nothing has gone wrong')
  await fresh.close()
})

test('the page comes with the token, under a strict policy', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}$/)
  const { status, headers } = await ask(`/?token=${token}`)
  expect(status).toBe(200)
  expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';")
})

test('a missing or wrong token is refused everywhere', async () => {
  for (const path of [
    '/',
    '/?token=',
    `/?token=${'0'.repeat(48)}`,
    '/log',
    '/files?path=x',
    '/assets/a.js'
  ]) {
    expect((await ask(path)).status, path).toBe(401)
  }
  expect((await ask('/uploads?batch=a&name=a.txt', { method: 'PUT', body: 'x' })).status).toBe(401)
  await expect(openSocket('')).rejects.toThrow('401')
})

test("the page's cookie opens its assets and nothing else", async () => {
  const page = await ask(`/?token=${token}`)
  const headers = { cookie: page.headers['set-cookie'][0].split(';')[0] }
  expect((await ask(/\/assets\/[\w.-]+\.js/.exec(page.text)[0], { headers })).status).toBe(200)
  for (const path of ['/', '/log', '/assets/../log', '/assets/..'])
    expect((await ask(path, { headers })).status, path).toBe(401)
  await expect(openSocket('', headers)).rejects.toThrow('401')
})

test.each([
  { host: 'other.example' },
  { host: 'localhost:1' },
  { origin: 'http://other.example' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' }
])('a request with %j is refused, even with the token', async (headers) => {
  expect((await ask(`/?token=${token}`, { headers })).status).toBe(403)
  await expect(openSocket(`token=${token}`, headers)).rejects.toThrow('403')
})

test('no path outside the project is served', async () => {
  const exports = join(project, 'exports')
  mkdirSync(exports)
  writeFileSync(join(exports, 'script.txt'), 'For the page.')
  symlinkSync(outside, join(exports, 'link'), 'junction')
  expect((await ask(fileUrl(join(exports, 'script.txt')))).text).toBe('For the page.')
  for (const path of [
    join(outside, 'secret.txt'),
    `${exports}/../project.sqlite`,
    join(exports, 'link/secret.txt'),
    ''
  ]) {
    expect((await ask(fileUrl(path))).status, path).toBe(403)
  }
  for (const path of [
    '/../../package.json',
    '/assets/..%2f..%2fmain%2fcli.js',
    '/assets/%2e%2e/%2e%2e/main/cli.js'
  ]) {
    expect([400, 404], path).toContain((await ask(`${path}?token=${token}`)).status)
  }
})

test('commands refuse a path that the user did not choose', async () => {
  const attempts = [
    ['project.backup', { file: join(outside, 'copy.zip') }],
    ['project.open', { folder: initProject() }],
    ['project.create', { language: 'de', parent: outside }]
  ]
  for (const [name, input] of attempts)
    expect((await send(name, input)).failure?.code, name).toBe('path-not-allowed')
  expect(existsSync(join(outside, 'copy.zip'))).toBe(false)
})

test('an upload keeps its name and is granted, but cannot leave its folder', async () => {
  const put = (batch, name) =>
    ask(`/uploads?${new URLSearchParams({ token, batch, name })}`, { method: 'PUT', body: 'Hello.' })
  const { value: folder } = JSON.parse((await put('one', 'texts/ä b.txt')).text)
  expect(readFileSync(join(folder, 'ä b.txt'), 'utf8')).toBe('Hello.')
  expect((await send('files.isAllowed', { path: join(folder, 'ä b.txt') })).value).toBe(true)
  for (const [batch, name] of [
    ['one', '../a.txt'],
    ['one', '/a.txt'],
    ['..', 'a.txt'],
    ['one', '']
  ]) {
    expect((await put(batch, name)).status, name).toBe(400)
  }
})

test('a wrong command or message fails alone', async () => {
  expect((await send('constructor')).failure.code).toBe('unknown-command')
  expect((await send('jobs.cancel', { id: 'one' })).failure.code).toBe('bad-input')
  const socket = await openSocket()
  socket.send('not a message')
  expect((await once(socket, 'close'))[0]).toBe(1003)
  expect((await send('project.current')).value.folder).toBe(project)
})

test('a second window is refused the project, and a taken port is named', async () => {
  await expect(startServer({ project, port: 0, places: temporaryPlaces() })).rejects.toThrow(
    /another Bluethroat/
  )
  await expect(startServer({ port: Number(port), places: temporaryPlaces() })).rejects.toThrow(
    `Port ${port} is taken`
  )
})

test('typed arrays and infinities cross the socket as they are', () => {
  const payload = {
    samples: Float32Array.of(9, 0.25, -1).subarray(1),
    bytes: Uint8Array.of(1, 2),
    level: -Infinity,
    none: undefined
  }
  const received = decodeMessage(encodeMessage({ event: 'x', payload })).payload
  expect({ ...received, bytes: Uint8Array.from(received.bytes) }).toEqual(payload)
})
