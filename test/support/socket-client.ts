import { once } from 'node:events'
import WebSocket from 'ws'
import { type Outcome, unwrap } from '../../src/common/failure'
import { decodeMessage, encodeMessage, type Reply } from '../../src/common/contracts/wire'
import type { Call } from '../../src/main/studio/commands'

/** Calls the commands of a running `bluethroat serve` as its page does. Calls fail once the server has gone. */
export async function connectTo(pageUrl: string): Promise<{ call: Call; close(): void }> {
  const { host, search } = new URL(pageUrl)
  const socket = new WebSocket(`ws://${host}/socket${search}`)
  const lost: Outcome<never> = {
    ok: false,
    failure: { code: 'disconnected', message: 'The server has gone.' }
  }
  const waiting = new Map<number, (outcome: Outcome<unknown>) => void>()
  let lastId = 0
  await once(socket, 'open')
  socket.on('message', (bytes: Buffer) => {
    const reply = decodeMessage(bytes) as Reply
    if ('event' in reply) return
    waiting.get(reply.id)?.(reply.outcome)
    waiting.delete(reply.id)
  })
  socket.on('error', () => socket.terminate())
  socket.on('close', () => waiting.forEach((answer) => answer(lost)))
  const call = async (name: string, input?: unknown) => {
    if (socket.readyState !== WebSocket.OPEN) return unwrap(lost)
    socket.send(encodeMessage({ id: ++lastId, name, input }))
    return unwrap(await new Promise<Outcome<unknown>>((resolve) => waiting.set(lastId, resolve)))
  }
  return { call: call as Call, close: () => socket.terminate() }
}
