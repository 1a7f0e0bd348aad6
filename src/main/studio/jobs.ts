import type { Emit, JobState, Topic } from '../../common/contracts/events'
import type { JobEnding, JobSummary, LastRun } from '../../common/contracts/jobs'
import { isCancelled, UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { Client, Command } from '../project/command'
import { explain } from '../runtime/errors'
import { createJob, type RunningJob } from '../runtime/job'

interface Entry {
  state: JobState
  controller: AbortController
}

/** Who asked for a job, and with what. */
interface Origin extends Pick<Command, 'summary'> {
  input?: unknown
  client?: Client
}

/** What outputs are made from. */
const sourceTopics: Topic[] = ['takes', 'script', 'language']

/** The long work under way. Every change to the list is announced, and so is how each job ended. */
export class Jobs {
  private readonly entries = new Map<number, Entry>()
  private readonly lastRuns = new Map<string, LastRun>()
  private lastId = 0

  constructor(private readonly emit: Emit) {}

  list(): JobState[] {
    return [...this.entries.values()].map(({ state }) => ({ ...state }))
  }

  /** For a command with a `summary`. */
  lastRun(command: string): LastRun | null {
    return this.lastRuns.get(command) ?? null
  }

  /** Is told of every change to the project, but for those that a job with a `summary` makes on its way. */
  noteChanges(topics: Topic[]): void {
    for (const [command, run] of this.lastRuns) {
      if (topics.includes('project') && run.ending) this.lastRuns.delete(command)
      else if (topics.some((topic) => sourceTopics.includes(topic))) run.isOutdated = true
    }
  }

  async run<T>(
    command: string,
    title: string,
    work: (job: RunningJob) => T | Promise<T>,
    { input, client, summary }: Origin = {}
  ): Promise<T> {
    const id = ++this.lastId
    const entry: Entry = { state: { id, command, title }, controller: new AbortController() }
    const job = createJob(entry.controller.signal, (progress) => {
      entry.state.progress = progress
      this.announce()
    })
    const run: LastRun = { input, isOutdated: false }
    const end = (outcome: JobEnding['outcome'], words: JobSummary): void => {
      run.ending = { id, command, outcome, ...words, isOrphan: client?.closed.aborted ?? false }
      this.entries.delete(id)
      this.emit('jobEnded', run.ending)
      this.announce()
    }
    if (summary) this.lastRuns.set(command, run)
    this.entries.set(id, entry)
    this.announce()
    try {
      const result = await work(job)
      run.result = result
      end('done', summary?.(result) ?? usualSummary(title, result))
      return result
    } catch (error) {
      const kept = summary ? ' Its folder is as it was.' : ''
      if (isCancelled(error)) end('cancelled', { message: `${title} was cancelled.${kept}`, isClean: false })
      else
        end('failed', {
          message: causeOf(error) ?? `${title} met a fault. The log file has more.`,
          isClean: false
        })
      throw error
    }
  }

  cancel(id: number): void {
    this.entries.get(id)?.controller.abort()
  }

  cancelAll(): void {
    for (const id of this.entries.keys()) this.cancel(id)
  }

  private announce(): void {
    this.emit('jobs', this.list())
  }
}

function causeOf(error: unknown): string | undefined {
  const known = explain(error)
  return known instanceof UserError ? known.message : undefined
}

/** A batch lists the parts that it could not do as `refused` or `problems`, each a sentence or with a `message`. */
function usualSummary(title: string, result: unknown): JobSummary {
  const { refused, problems } = Object(result) as Record<string, unknown>
  const parts: unknown[] = [refused, problems].filter(Array.isArray).flat()
  if (parts.length === 0) return { message: `${title} has finished.`, isClean: true }
  const first: unknown = Object(parts[0]).message ?? parts[0]
  const example = typeof first === 'string' ? ` ${first}` : ''
  return {
    message: `${title} has finished, with ${countOf(parts.length, 'problem')}.${example}`,
    isClean: false
  }
}
