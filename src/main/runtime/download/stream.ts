// The only place where the product opens a connection to another machine.
import type { IncomingMessage } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ConnectionOptions } from 'node:tls'
import { cancelled, UserError } from '../../../common/failure'
import { productVersion } from '../package-files'
import { failed, interrupted, Interruption, refusal, unreachable } from './failures'
import { agentFor, proxyFor, unbracketed } from './proxy'

export interface StreamOptions {
  signal: AbortSignal
  /** How many bytes at the start the caller has already. */
  from?: number
  /** Is told the size of the whole file, if the server gives it. */
  onSize?: (bytes: number) => void
  patience?: Patience
}

export interface Patience {
  /** How long a server may say nothing. */
  silenceMs: number
  /** The waits before each further try. They start afresh whenever bytes arrive. */
  retryMs: number[]
}

const usualPatience: Patience = { silenceMs: 30_000, retryMs: [300, 1000, 3000] }
const maxRedirects = 10

function parseAddress(address: string, base?: URL): URL {
  try {
    const url = new URL(address, base)
    if (/^https?:$/.test(url.protocol)) return url
  } catch {
    // Refused below.
  }
  throw new UserError('bad-address', `"${address}" is not a web address. Give one that starts with https://.`)
}

/** Follows redirects. Failures name `source`, since a redirect's address is long and may hold a key. */
async function respond(source: URL, from: number, signal: AbortSignal): Promise<IncomingMessage> {
  const headers = {
    'user-agent': `Bluethroat/${productVersion()}`,
    'accept-encoding': 'identity',
    ...(from > 0 && { range: `bytes=${from}-` })
  }
  for (let url = source, redirects = 0; redirects <= maxRedirects; redirects++) {
    const proxy = proxyFor(url)
    const agent = proxy ? await agentFor(url, proxy, signal) : false
    const { get } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'))
    const { checkServerIdentity } = await import('node:tls')
    // In a tunnel to a numeric address, the agent would have the certificate checked against "localhost".
    const identity: ConnectionOptions = {
      checkServerIdentity: (_name, certificate) => checkServerIdentity(unbracketed(url.hostname), certificate)
    }
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      get(url, { agent, headers, signal, ...identity }, resolve).on('error', (error) =>
        reject(unreachable(source, error, proxy))
      )
    )
    const { statusCode: status = 0, headers: answer } = response
    if (status === 200 || status === 206) return response
    response.destroy()
    if (status === 416 && from > 0) return respond(source, 0, signal)
    if (status < 300 || status >= 400 || !answer.location) throw refusal(source, status, proxy)
    const next = parseAddress(answer.location, url)
    if (url.protocol === 'https:' && next.protocol !== 'https:')
      throw failed(source, 'it leads to an address that is not encrypted. Try another network.')
    url = next
  }
  throw failed(source, 'its redirects lead in a circle. Try another network.')
}

/** Where a response starts in its file, and the size of that file. */
function placeOf({ statusCode, headers }: IncomingMessage): { start: number; size: number } {
  if (statusCode === 200) return { start: 0, size: Number(headers['content-length']) }
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)?/.exec(headers['content-range'] ?? '') ?? []
  return { start: Number(start), size: Number(size) }
}

/**
 * The bytes at an address, as they come. A broken connection is taken up where it ended, even with a server that
 * can only start again. Leaving the loop closes the connection.
 */
export async function* streamDownload(address: string, options: StreamOptions): AsyncGenerator<Buffer> {
  const { signal, onSize, patience = usualPatience } = options
  const url = parseAddress(address)
  let position = options.from ?? 0
  let version: string | undefined
  for (let failures = 0; ; failures++) {
    if (signal.aborted) throw cancelled()
    const connection = new AbortController()
    const hangUp = (): void => connection.abort()
    signal.addEventListener('abort', hangUp)
    let silence = setTimeout(hangUp, patience.silenceMs)
    try {
      const response = await respond(url, position, connection.signal)
      const { start, size } = placeOf(response)
      const found = response.headers.etag ?? response.headers['last-modified']
      if (!(start <= position) || (found && found !== (version ??= found)))
        throw failed(url, 'the file changed while it was being fetched. Try again.')
      if (size >= 0) onSize?.(size)
      let reached = start
      for await (const chunk of response as AsyncIterable<Buffer>) {
        reached += chunk.length
        // The time that the caller takes is no silence of the server's.
        clearTimeout(silence)
        if (reached > position) {
          yield chunk.subarray(chunk.length - (reached - position))
          position = reached
          failures = 0
        }
        silence = setTimeout(hangUp, patience.silenceMs)
      }
      if (reached < size || connection.signal.aborted) throw interrupted(url)
      return
    } catch (error) {
      if (signal.aborted) throw cancelled()
      const failure = connection.signal.aborted
        ? interrupted(url, 'the server does not answer. Check the connection and try again.')
        : error instanceof UserError
          ? error
          : interrupted(url)
      if (!(failure instanceof Interruption) || failures >= patience.retryMs.length) throw failure
    } finally {
      clearTimeout(silence)
      signal.removeEventListener('abort', hangUp)
      hangUp()
    }
    await sleep(patience.retryMs[failures], undefined, { signal }).catch(() => {})
  }
}
