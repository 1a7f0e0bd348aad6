/** A failure as it crosses a thread, a process or the bridge. */
export interface Failure {
  /** Stable and in kebab-case. `internal` marks a fault of ours, `cancelled` the user's wish. */
  code: string
  /** One or two sentences: the cause, and the way out. */
  message: string
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure }

/** Something that the user can put right. Any other exception is a bug. */
export class UserError extends Error implements Failure {
  constructor(
    readonly code: string,
    message: string
  ) {
    super(message)
    this.name = 'UserError'
  }
}

export function cancelled(): UserError {
  return new UserError('cancelled', 'Cancelled.')
}

export function isCancelled(error: unknown): boolean {
  return error instanceof UserError && error.code === 'cancelled'
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value
  throw new UserError(outcome.failure.code, outcome.failure.message)
}
