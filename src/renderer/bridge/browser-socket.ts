import type { Outcome } from '../../common/failure'
import { decodeMessage, encodeMessage, type Reply } from '../../common/contracts/wire'
import type { EventSink, Host } from './host'

declare module '../../common/contracts/events' {
  interface StudioEvents {
    /** The browser host's server has gone. */
    disconnected: undefined
  }
}

const lost: Outcome<never> = {
  ok: false,
  failure: {
    code: 'disconnected',
    message: 'Bluethroat has stopped. Start it again, and open the address that it prints.'
  }
}

/** The address of one of the server's routes, with the token that this page was opened with. */
export function serverUrl(route: string, query: Record<string, string> = {}): string {
  const token = new URLSearchParams(location.search).get('token') ?? ''
  return `${location.origin}${route}?${new URLSearchParams({ token, ...query })}`
}

/** Commands and events over one WebSocket, which keeps them in order. */
export function socketLine(): Pick<Host, 'connect' | 'send'> {
  const waiting = new Map<number, (outcome: Outcome<unknown>) => void>()
  const unsent: Uint8Array<ArrayBuffer>[] = []
  let socket: WebSocket | undefined
  let lastId = 0

  function receive(reply: Reply, sink: EventSink): void {
    if ('event' in reply) return sink(reply.event, reply.payload)
    waiting.get(reply.id)?.(reply.outcome)
    waiting.delete(reply.id)
  }

  return {
    connect(sink) {
      socket = new WebSocket(serverUrl('/socket').replace(/^http/, 'ws'))
      socket.binaryType = 'arraybuffer'
      socket.onopen = () => unsent.splice(0).forEach((message) => socket?.send(message))
      socket.onmessage = ({ data }) => receive(decodeMessage(new Uint8Array(data)) as Reply, sink)
      socket.onclose = () => {
        sink('disconnected', undefined)
        waiting.forEach((answer) => answer(lost))
        waiting.clear()
      }
    },

    send(name, input) {
      if (socket && socket.readyState > WebSocket.OPEN) return Promise.resolve(lost)
      const id = ++lastId
      const message = encodeMessage({ id, name, input })
      if (socket?.readyState === WebSocket.OPEN) socket.send(message)
      else unsent.push(message)
      return new Promise((resolve) => waiting.set(id, resolve))
    }
  }
}
