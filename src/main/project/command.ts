import { z } from 'zod'
import type { Emit, Topic } from '../../common/contracts/events'
import type { JobSummary } from '../../common/contracts/jobs'
import type { RunningJob } from '../runtime/job'
import type { Project } from './project'

const RequestedPath = z.string().min(1).max(4096)

/** A path to read from, as a caller sent it. It becomes a string only through `Context.allow`. */
export const UserPath = RequestedPath.transform((requested) => ({ requested, isOutput: false }))
export type UserPath = z.infer<typeof UserPath>

/** A path to write to. `Context.allow` also refuses it if it is among any project's own files. */
export const OutputPath = RequestedPath.transform((requested): UserPath => ({ requested, isOutput: true }))

/** A window, a browser tab or a run of the command line. */
export interface Client {
  readonly id: number
  /** Aborts when it closes, reloads or crashes. */
  readonly closed: AbortSignal
}

export interface Context {
  /** The open project. Reading this fails with a clear message when there is none. */
  readonly project: Project
  readonly job: RunningJob
  readonly client: Client
  readonly emit: Emit
  /** The absolute path, if it came from a dialog, a drop or the command line, or is in the project's exports. */
  readonly allow: (path: UserPath) => string
  /** Like `allow`, for a project's folder: a recent project needs no dialog. */
  readonly allowProject: (path: UserPath) => string
}

export interface CommandOptions<Result = unknown> {
  /** Announced to every window when the command ends, in whatever way. */
  changes?: Topic[]
  /** Marks long work: it is listed under this title, with its progress and a way to cancel it. */
  job?: string
  /** For a job that publishes a folder: words its result, which is then kept for `jobs.lastRun`. */
  summary?(result: Result): JobSummary
  /** What it stores can be worked out again, so it may run on a project that cannot be written to. */
  derives?: boolean
}

export interface Command<
  Schema extends z.ZodType = z.ZodType,
  Result = unknown
> extends CommandOptions<Result> {
  input: Schema
  run(context: Context, input: z.output<Schema>): Result | Promise<Result>
}

export const NoInput = z.undefined().optional()

export function command<Schema extends z.ZodType, Result>(
  input: Schema,
  run: (context: Context, input: z.output<Schema>) => Result | Promise<Result>,
  options: CommandOptions<NoInfer<Result>> = {}
): Command<Schema, Result> {
  return { input, run, ...options }
}

/** What a stage does when this process has opened a project and holds its lock. */
export type OpenHook = (project: Project, emit: Emit) => void | Promise<void>
