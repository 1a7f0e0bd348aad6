import { type MessagePort, parentPort, threadId, workerData } from 'node:worker_threads'
import { type Outcome, unwrap } from '../../common/failure'
import type { Order } from './thread-pool'

/** What passes between a lane's thread and the main thread, which owns the pools and the log. */
export type ToThread =
  { kind: 'run'; module: string; port: MessagePort } | { kind: 'served'; id: string; outcome: Outcome<void> }

export type FromThread =
  /** A thread is not sound after a bug, which may have left its caches or its WebAssembly in any state. */
  | { kind: 'done'; isSound: boolean }
  | { kind: 'order'; id: string; order: Order }
  | { kind: 'log'; text: string }

export const laneThreadMark = 'bluethroat-lane'
export const isLaneThread = workerData === laneThreadMark

let namesGiven = 0

/** Differs from every other on any thread. */
export function uniqueName(): string {
  return `${threadId}.${++namesGiven}`
}

export function tellMainThread(message: FromThread, transfer?: MessagePort[]): void {
  parentPort!.postMessage(message, transfer)
}

const ordered = new Map<string, (outcome: Outcome<void>) => void>()

export async function orderFromMainThread(order: Order): Promise<void> {
  const id = uniqueName()
  tellMainThread({ kind: 'order', id, order }, [order.port])
  unwrap(await new Promise<Outcome<void>>((resolve) => ordered.set(id, resolve)))
}

export function listenToMainThread(run: (module: string, port: MessagePort) => void): void {
  parentPort!.on('message', (message: ToThread) => {
    if (message.kind === 'run') return run(message.module, message.port)
    ordered.get(message.id)!(message.outcome)
    ordered.delete(message.id)
  })
}
