import { Packr } from 'msgpackr/index-no-eval'
import type { Outcome } from '../failure'

/** What the browser host's socket carries. MessagePack, so that typed arrays and infinities arrive as over IPC. */
export interface Request {
  id: number
  name: string
  input: unknown
}
export type Reply = { id: number; outcome: Outcome<unknown> } | { event: string; payload: unknown }

const packr = new Packr({ moreTypes: true, copyBuffers: true })

export function encodeMessage(message: Request | Reply): Uint8Array<ArrayBuffer> {
  // The packer reuses its buffer, and a socket may hold on to what it is given.
  return new Uint8Array(packr.pack(message))
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return packr.unpack(bytes)
}
