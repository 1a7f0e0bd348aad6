import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import { getCACertificates, setDefaultCACertificates } from 'node:tls'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { downloadFile, type DownloadOptions } from '../../../src/main/runtime/download/file'
import { proxyFor } from '../../../src/main/runtime/download/proxy'
import { streamDownload } from '../../../src/main/runtime/download/stream'
import { temporaryFolder } from '../../support/folders'
import { lacks } from '../../support/needs'
import { listening, sendFile, sha256Of, webServer } from '../../support/web-server'

const content = Buffer.from(Array.from({ length: 300_000 }, (_, at) => (at * at) % 251))
const patience = { silenceMs: 30_000, retryMs: [1, 1] }
const whole: RequestListener = (request, response) => sendFile(request, response, content)

async function started<T extends { close(): void }>(starting: Promise<T>) {
  const server = await starting
  onTestFinished(server.close)
  return server
}

function downloading(url: string) {
  const folder = temporaryFolder()
  const path = join(folder, 'file')
  const file = { url: `${url}/file`, bytes: content.length, sha256: sha256Of(content) }
  const run = (options: Partial<DownloadOptions> = {}) =>
    downloadFile(file, path, { signal: new AbortController().signal, patience, ...options })
  const isWhole = () => readdirSync(folder).join() === 'file' && readFileSync(path).equals(content)
  return { path, folder, run, isWhole }
}

beforeEach(() => {
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'ALL_PROXY', 'NO_PROXY'])
    for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, '')
})
afterEach(() => vi.unstubAllEnvs())

test('a file comes by way of a redirect, with progress, and only once', async () => {
  const server = await started(
    webServer((request, response) =>
      request.url === '/file'
        ? response.writeHead(302, { location: 'moved' }).end()
        : whole(request, response)
    )
  )
  const { run, isWhole } = downloading(server.url)
  const seen: number[] = []
  await run({ onBytes: (bytes) => seen.push(bytes) })
  await run()
  expect(isWhole()).toBe(true)
  expect([seen[0], seen.at(-1), seen.length > 2]).toEqual([0, content.length, true])
  expect(server.requests.map(({ url }) => url)).toEqual(['/file', '/moved'])
})

test.each([true, false])(
  'a connection that keeps breaking is taken up again (ranges: %s)',
  async (hasRanges) => {
    const server = await started(
      webServer((request, response) => {
        if (!hasRanges) delete request.headers.range
        sendFile(request, response, content, 50_000 * (hasRanges ? 1 : server.requests.length), () =>
          response.socket!.end()
        )
      })
    )
    const { run, isWhole } = downloading(server.url)
    await run()
    expect(isWhole()).toBe(true)
    expect(server.requests.length).toBeGreaterThan(5)
  }
)

test('a cancel keeps what has come, under another name, and the next try asks for the rest', async () => {
  const server = await started(
    webServer((request, response) => sendFile(request, response, content, 200_000))
  )
  const { path, run, isWhole } = downloading(server.url)
  const cancelling = new AbortController()
  const onBytes = (bytes: number) => bytes === 200_000 && cancelling.abort()
  await expect(run({ signal: cancelling.signal, onBytes })).rejects.toMatchObject({ code: 'cancelled' })
  expect(existsSync(path)).toBe(false)
  await run()
  expect(isWhole()).toBe(true)
  expect(server.requests.map(({ headers }) => headers.range)).toEqual([undefined, 'bytes=200000-'])
})

test.each([1000, 300_000, 400_000])('a kept part of %i wrong bytes is thrown away', async (bytes) => {
  const { path, run, isWhole } = downloading((await started(webServer(whole))).url)
  writeFileSync(`${path}.part`, Buffer.alloc(bytes, 7))
  await run()
  expect(isWhole()).toBe(true)
})

test.each<[string, RequestListener, RegExp]>([
  ['other bytes', (_, response) => response.end(Buffer.from(content).fill(1, 9, 10)), /checksum/],
  ['a sign-in page', (_, response) => response.end('<html>Sign in</html>'), /checksum.*sign in/],
  ['more than the file', (_, response) => response.write(Buffer.alloc(400_000)), /checksum/],
  ['404', (_, response) => response.writeHead(404).end(), /no such file/],
  ['403', (_, response) => response.writeHead(403).end(), /refused \(status 403\)/],
  ['503', (_, response) => response.writeHead(503).end(), /busy or down.*later/],
  ['a circle', (_, response) => response.writeHead(307, { location: '/file' }).end(), /circle/],
  [
    'a local file',
    (_, response) => response.writeHead(302, { location: 'file:///x' }).end(),
    /not a web address/
  ],
  ['a hang-up', (request) => request.socket.destroy(), /broke off/]
])('a server that answers with %s gives a clear failure, and no file', async (_name, answer, message) => {
  const { path, run } = downloading((await started(webServer(answer))).url)
  await expect(run()).rejects.toThrow(message)
  expect(existsSync(path)).toBe(false)
})

test('a server that is silent, or is not there, is given up', async () => {
  const server = await started(webServer(() => {}))
  const { run } = downloading(server.url)
  await expect(run({ patience: { silenceMs: 30, retryMs: [1] } })).rejects.toThrow(/does not answer/)
  server.close()
  await expect(run()).rejects.toThrow(/cannot be reached \(ECONNREFUSED\).*HTTPS_PROXY/)
})

test('a stream closes its connection when its reader has enough, and refuses a file that changes', async () => {
  const server = await started(
    webServer((request, response) => {
      response.setHeader('etag', `"${server.requests.length}"`)
      sendFile(request, response, content, 1000, () => request.url === '/changing' && response.socket!.end())
    })
  )
  const options = { signal: new AbortController().signal, patience }
  const stream = streamDownload(server.url, options)
  expect((await stream.next()).value).toEqual(content.subarray(0, 1000))
  await stream.return(undefined)
  await expect.poll(() => server.requests[0].socket.destroyed).toBe(true)
  await expect(Array.fromAsync(streamDownload(`${server.url}/changing`, options))).rejects.toThrow(/changed/)
})

describe('a proxy', () => {
  test.each([
    ['', 'https://hub.example/a', true],
    ['*', 'https://hub.example/a', false],
    ['other.example, hub.example', 'https://cdn.hub.example/a', false],
    ['.hub.example', 'https://hub.example/a', false],
    ['hub.example', 'https://myhub.example/a', true],
    ['hub.example:8443', 'https://hub.example/a', true],
    ['HUB.example:443', 'https://hub.example/a', false],
    ['10.0.0.0/8', 'https://10.1.2.3/a', false],
    ['10.0.0.0/8,10.0.0.0/99', 'https://11.1.2.3/a', true],
    ['::1', 'https://[::1]:8443/a', false],
    ['', 'http://hub.example/a', false]
  ])('with NO_PROXY=%j serves %s: %s', (exempt, address, serves) => {
    vi.stubEnv('HTTPS_PROXY', 'proxy.example:3128')
    vi.stubEnv('NO_PROXY', exempt)
    expect(proxyFor(new URL(address))?.href).toBe(serves ? 'http://proxy.example:3128/' : undefined)
  })

  test('carries a plain download, and is named without its password when it fails', async () => {
    const [origin, proxy] = [await started(webServer(whole)), await started(webServer(whole))]
    vi.stubEnv('http_proxy', `http://me:secret@127.0.0.1:${proxy.port}`)
    await downloading(origin.url).run()
    expect([origin.requests.length, proxy.requests[0].url]).toEqual([0, `${origin.url}/file`])
    proxy.close()
    await expect(downloading(origin.url).run()).rejects.toThrow(
      `the proxy 127.0.0.1:${proxy.port} cannot be reached`
    )
    vi.stubEnv('http_proxy', 'socks5://127.0.0.1:1080')
    await expect(downloading(origin.url).run()).rejects.toThrow(/does not name an HTTP proxy/)
  })

  test.skipIf(lacks('openssl'))(
    'tunnels an encrypted download, whose certificate must be trusted',
    async () => {
      const pem = execFileSync(
        'openssl',
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
          ' '
        ),
        { encoding: 'utf8', stdio: 'pipe' }
      )
      const origin = await started(listening(createSecureServer({ key: pem, cert: pem }, whole), 'https'))
      const tunnels: string[] = []
      const proxy = createServer().on('connect', ({ url, headers }, client) => {
        if (headers['proxy-authorization'] !== `Basic ${btoa('me:secret')}`)
          return client.end('HTTP/1.1 407 Who\r\n\r\n')
        tunnels.push(url!)
        const onward = connect(origin.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'))
        client
          .on('error', () => {})
          .pipe(onward)
          .on('error', () => {})
          .pipe(client)
      })
      const { port, url } = await started(listening(proxy))
      const { run, isWhole } = downloading(origin.url)
      vi.stubEnv('HTTPS_PROXY', url)
      await expect(run()).rejects.toThrow(/wants a name and password/)
      vi.stubEnv('HTTPS_PROXY', `http://me:secret@127.0.0.1:${port}`)
      await expect(run()).rejects.toThrow(/certificate is not trusted.*NODE_EXTRA_CA_CERTS/)
      const trusted = getCACertificates()
      onTestFinished(() => setDefaultCACertificates(trusted))
      setDefaultCACertificates([pem.slice(pem.indexOf('-----BEGIN CERTIFICATE'))])
      await run()
      expect([isWhole(), tunnels.at(-1)]).toEqual([true, `127.0.0.1:${origin.port}`])
    }
  )
})
