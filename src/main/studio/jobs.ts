import type { Emit, JobState } from '../../common/contracts/events'
import { createJob, type RunningJob } from '../runtime/job'

interface Entry {
  state: JobState
  controller: AbortController
}

/** The long work under way. Every change to the list is announced. */
export class Jobs {
  private readonly entries = new Map<number, Entry>()
  private lastId = 0

  constructor(private readonly emit: Emit) {}

  list(): JobState[] {
    return [...this.entries.values()].map(({ state }) => ({ ...state }))
  }

  async run<T>(command: string, title: string, work: (job: RunningJob) => T | Promise<T>): Promise<T> {
    const entry: Entry = { state: { id: ++this.lastId, command, title }, controller: new AbortController() }
    const job = createJob(entry.controller.signal, (progress) => {
      entry.state.progress = progress
      this.announce()
    })
    this.entries.set(entry.state.id, entry)
    this.announce()
    try {
      return await work(job)
    } finally {
      this.entries.delete(entry.state.id)
      this.announce()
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
