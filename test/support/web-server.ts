import { createHash } from 'node:crypto'
import { once } from 'node:events'
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse
} from 'node:http'
import type { AddressInfo, Socket } from 'node:net'

/** Starts a server on loopback. `requests` has every request that has come. */
export async function listening(server: Server, scheme = 'http') {
  const requests: IncomingMessage[] = []
  const sockets = new Set<Socket>()
  server.on('request', (request) => requests.push(request)).on('connection', (socket) => sockets.add(socket))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  function close() {
    for (const socket of sockets) socket.destroy()
    server.close()
  }
  return { url: `${scheme}://127.0.0.1:${port}`, port, requests, close }
}

export const webServer = (answer: RequestListener) => listening(createServer(answer))

/** Answers with a file, or with the range that is asked for. With `limit` it sends that many bytes, and then calls `then`. */
export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: Buffer,
  limit = Infinity,
  then = () => {}
) {
  const from = Number(/\d+/.exec(request.headers.range ?? '')?.[0] ?? 0)
  if (from > 0 && from >= file.length) return void response.writeHead(416).end()
  const range = from > 0 && { 'content-range': `bytes ${from}-${file.length - 1}/${file.length}` }
  response.writeHead(range ? 206 : 200, { 'content-length': file.length - from, ...range })
  if (from + limit >= file.length) response.end(file.subarray(from))
  else response.write(file.subarray(from, from + limit), then)
}

export const sha256Of = (bytes: string | Uint8Array) => createHash('sha256').update(bytes).digest('hex')
