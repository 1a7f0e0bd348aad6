import type { Server } from 'node:http'
import { type WebSocket, WebSocketServer } from 'ws'
import { z } from 'zod'
import { decodeMessage, encodeMessage, type Reply } from '../../../common/contracts/wire'
import { toFailure } from '../../runtime/errors'
import type { Studio } from '../../studio/studio'
import type { Guard } from './guard'

const Request = z.object({ id: z.number(), name: z.string(), input: z.unknown() })
const unsupportedData = 1003

function serve(socket: WebSocket, studio: Studio): void {
  const reply = (message: Reply): void => socket.send(encodeMessage(message))
  const connection = studio.connect((event, payload) => reply({ event, payload }))
  const answer = async ({ id, name, input }: z.infer<typeof Request>): Promise<void> => {
    try {
      reply({ id, outcome: await connection.send(name, input) })
    } catch (error) {
      reply({ id, outcome: { ok: false, failure: toFailure(error) } })
    }
  }
  socket.on('message', (bytes: Buffer) => {
    try {
      void answer(Request.parse(decodeMessage(bytes)))
    } catch {
      socket.close(unsupportedData)
    }
  })
  socket.on('error', () => socket.terminate())
  socket.on('close', () => connection.close())
}

/** Gives each page a connection to the studio, over a WebSocket. Returns the way to drop them all. */
export function acceptSockets(server: Server, studio: Studio, guard: Guard): () => void {
  const sockets = new WebSocketServer({ noServer: true })
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    const refusal = guard.refusalOf(request)
    if (refusal)
      stream.end(`HTTP/1.1 ${refusal.status} Refused\r\nConnection: close\r\n\r\n${refusal.message}`)
    else sockets.handleUpgrade(request, stream, head, (socket) => serve(socket, studio))
  })
  return () => sockets.clients.forEach((socket) => socket.terminate())
}
