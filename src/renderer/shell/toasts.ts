import { shallowReactive } from 'vue'
import { type Failure, UserError } from '../../common/failure'

export interface ToastOptions {
  /** A warning or an error is shown until the user closes it or leaves the screen. */
  tone?: 'info' | 'warning' | 'error'
  /** One button, such as Undo. */
  action?: { label: string; run: () => unknown }
  /** It waits to be closed, wherever the user goes. */
  stays?: boolean
  /** The command whose failure it reports. It goes when that command next succeeds. */
  command?: string
}

export interface Toast extends ToastOptions {
  id: number
  message: string
  /** It goes by itself after a few seconds. */
  isPassing: boolean
}

let projectsLeft = 0

/** A command's failure, as the page receives it. */
export class CommandError extends UserError {
  private readonly projectNumber = projectsLeft

  constructor(
    readonly command: string,
    { code, message }: Failure
  ) {
    super(code, message)
  }

  get isOfEarlierProject(): boolean {
    return this.projectNumber !== projectsLeft
  }
}

const maxOfAKind = 2
const shownMs = 5000
const shownWithActionMs = 10_000

export const toasts = shallowReactive<Toast[]>([])
let lastId = 0

export function dismissWhere(isOver: (toast: Toast) => boolean): void {
  if (toasts.some(isOver)) toasts.splice(0, toasts.length, ...toasts.filter((toast) => !isOver(toast)))
}

export function dismiss(id: number | undefined): void {
  dismissWhere((toast) => toast.id === id)
}

/** A project's messages go with it, but for those that offer nothing and are about to pass. */
export function leaveProject(): void {
  projectsLeft++
  dismissWhere(({ isPassing, action }) => !isPassing || action !== undefined)
}

/** Shows a message where it covers no control, and reads it to a screen reader. */
export function notify(message: string, options: ToastOptions = {}): number {
  const { tone = 'info', stays = false, action } = options
  const id = ++lastId
  const isPassing = tone === 'info' && !stays
  // There is little room, so a passing message takes the place of one that offers nothing.
  dismissWhere((toast) => toast.message === message || (isPassing && toast.isPassing && !toast.action))
  toasts.push({ id, message, isPassing, ...options })
  // What waits to be closed is never pushed out by newer messages.
  const alike = toasts.filter((toast) => toast.isPassing === isPassing && !toast.stays)
  if (alike.length > maxOfAKind) dismiss(alike[0].id)
  if (isPassing) setTimeout(dismiss, action ? shownWithActionMs : shownMs, id)
  return id
}

export async function runAction({ id, action }: Toast): Promise<void> {
  dismiss(id)
  await action?.run()
}

export function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message
  return `Bluethroat met a fault of its own (${error instanceof Error ? error.message : error}). Please report it.`
}

/** Cancelling is no failure, a lost connection has its own banner, and closing a project overtakes its screens' calls. */
export function showFailure(error: unknown): void {
  if (error instanceof UserError && ['cancelled', 'disconnected', 'no-project'].includes(error.code)) return
  if (error instanceof CommandError && error.isOfEarlierProject) return
  notify(messageOf(error), {
    tone: 'error',
    command: error instanceof CommandError ? error.command : undefined
  })
}
