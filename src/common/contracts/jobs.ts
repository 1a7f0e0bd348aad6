import { formatCount } from '../format'

/** A job's result in a sentence or two. */
export interface JobSummary {
  message: string
  /** Whether all of it was done, and done as asked. */
  isClean: boolean
}

/** `done` says what was written. The first of the `troubles` follows it. */
export function summaryOf(done: string, troubles: string[]): JobSummary {
  const more = troubles.length > 1 ? ` (and ${formatCount(troubles.length - 1)} more)` : ''
  const isClean = troubles.length === 0
  return { message: isClean ? `${done}.` : `${done}. ${troubles[0]}${more}`, isClean }
}

export interface JobEnding extends JobSummary {
  id: number
  command: string
  outcome: 'done' | 'cancelled' | 'failed'
  /** The page that started it has been closed or reloaded, so no caller is waiting for the answer. */
  isOrphan: boolean
}

/** The latest job of a command that writes an output. */
export interface LastRun<Input = unknown, Result = unknown> {
  /** As it was sent. */
  input: Input
  /** Absent while it runs. */
  ending?: JobEnding
  result?: Result
  /** Whether takes, scripts or pronunciations have changed since it started. */
  isOutdated: boolean
}

declare module './events' {
  interface StudioEvents {
    jobEnded: JobEnding
  }
}
