import { inspect } from 'node:util'
import { isLaneThread, tellMainThread } from './thread-link'

const listeners = new Set<(text: string) => void>()
const logged = new WeakSet<object>()
/** One bug in a batch of thousands must not push everything else out of the log. */
const repeatAfterMs = 60_000
let last = { text: '', at: 0 }

/** For the main thread, which hears of the faults of all threads. Returns the way to stop listening. */
export function onLogText(listener: (text: string) => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/** Writes to the user's log, from any thread. */
export function logText(text: string): void {
  if (isLaneThread) return tellMainThread({ kind: 'log', text })
  if (text === last.text && Date.now() - last.at < repeatAfterMs) return
  last = { text, at: Date.now() }
  if (process.env.BLUETHROAT_DEBUG) console.error(text)
  for (const listener of listeners) listener(text)
}

/**
 * Writes an error to the user's log with its stack and its causes, once. `toFailure` does so for every bug, so
 * this is for an error that is caught and goes no further.
 */
export function logFault(doing: string, error: unknown): void {
  if (error instanceof Object) {
    if (logged.has(error)) return
    logged.add(error)
  }
  logText(`${doing}: ${inspect(error)}`)
}
