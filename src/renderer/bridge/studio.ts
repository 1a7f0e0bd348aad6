import { onScopeDispose, toRaw } from 'vue'
import type { DesktopBridge } from '../../common/contracts/desktop-bridge'
import type { StudioEvents } from '../../common/contracts/events'
import type { Call } from '../../main/studio/commands'
import { CommandError, dismissWhere, toasts } from '../shell/toasts'
import { browserHost } from './browser-host'
import { desktopHost } from './desktop-host'
import { chooseFiles, type FileChoice } from './file-input'
import type { Host } from './host'

export type { CommandName, InputOf, ResultOf } from '../../main/studio/commands'

const bridge = (window as { bluethroat?: DesktopBridge }).bluethroat
const events = new EventTarget()

export const host: Host = bridge ? desktopHost(bridge) : browserHost()

/** Vue's reactive proxies cannot be cloned for sending. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain)
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]))
}

/** What must be settled with the user before a command is sent. A question that is declined throws. */
export const askFirst = new Map<string, (input: unknown) => Promise<void> | undefined>()

/** Runs a command. A failure is thrown as a `UserError`, and shown to the user if nothing catches it. */
export const call = (async (name: string, input?: unknown) => {
  const asking = askFirst.get(name)?.(input)
  if (asking) await asking
  // Read raw, or every query would run again at each message, and one that fails would do so without end.
  const earlierFailures = toRaw(toasts).filter(({ command }) => command === name)
  const outcome = await host.send(name, plain(input))
  if (!outcome.ok) throw new CommandError(name, outcome.failure)
  dismissWhere((toast) => earlierFailures.includes(toast))
  return outcome.value
}) as Call

/** Returns the way to stop listening, which also happens when the calling component or store ends. */
export function listen<Name extends keyof StudioEvents>(
  name: Name,
  handle: (payload: StudioEvents[Name]) => void
): () => void {
  const listener = (event: Event): void => handle((event as CustomEvent).detail)
  const stop = (): void => events.removeEventListener(name, listener)
  events.addEventListener(name, listener)
  onScopeDispose(stop, true)
  return stop
}

export function connect(): void {
  host.connect((name, detail) => events.dispatchEvent(new CustomEvent(name, { detail })))
}

/** Asks for files to read. Empty if the user declines. */
export async function pickFiles(choice: FileChoice = {}): Promise<string[]> {
  return host.receiveFiles(await chooseFiles(choice))
}
