import { shallowReactive } from 'vue'
import { UserError } from '../../common/failure'

export interface ToastOptions {
  tone?: 'info' | 'error'
  /** One button, such as Undo. */
  action?: { label: string; run: () => unknown }
  /** Whether it waits to be dismissed. Errors do. */
  stays?: boolean
}

export interface Toast extends ToastOptions {
  id: number
  message: string
}

const maxToasts = 4
const shownMs = 5000
const shownWithActionMs = 10_000

export const toasts = shallowReactive<Toast[]>([])
let lastId = 0

export function dismiss(id: number): void {
  const index = toasts.findIndex((toast) => toast.id === id)
  if (index >= 0) toasts.splice(index, 1)
}

/** Shows a passing message in the window's corner, and reads it to a screen reader. */
export function notify(message: string, options: ToastOptions = {}): number {
  const id = ++lastId
  const kept = toasts.filter((toast) => toast.message !== message).slice(1 - maxToasts)
  toasts.splice(0, toasts.length, ...kept, { id, message, ...options })
  if (!(options.stays ?? options.tone === 'error'))
    setTimeout(dismiss, options.action ? shownWithActionMs : shownMs, id)
  return id
}

export function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message
  return `Bluethroat met a fault of its own (${error instanceof Error ? error.message : error}). Please report it.`
}

/** Cancelling is no failure, a lost connection has its own banner, and closing a project overtakes its screens' calls. */
export function showFailure(error: unknown): void {
  if (error instanceof UserError && ['cancelled', 'disconnected', 'no-project'].includes(error.code)) return
  notify(messageOf(error), { tone: 'error' })
}
