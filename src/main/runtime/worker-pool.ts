import { createRequire } from 'node:module'
import { availableParallelism } from 'node:os'
import { MessageChannel, type ResourceLimits, type Transferable } from 'node:worker_threads'
import type Piscina from 'piscina'
import type { Progress } from '../../common/contracts/events'
import { cancelled, type Outcome, unwrap } from '../../common/failure'
import { unpackedFile } from './package-files'
import type { TaskMessage, Tasks } from './worker-tasks'

export interface PoolOptions {
  /** The default is one for each core, up to eight. */
  threads?: number
  /** How long a thread with nothing to do keeps its memory. */
  idleMs?: number
  /** V8 collects garbage sooner under a lower heap limit. */
  resourceLimits?: ResourceLimits
}

export interface RunOptions {
  /** Makes the task's `throwIfCancelled` throw. A task that never asks runs to its end. */
  signal?: AbortSignal
  progress?: (progress: Progress) => void
  transfer?: Transferable[]
}

export const defaultThreads = Math.min(availableParallelism(), 8)

/**
 * Threads running the tasks of `<name>.worker.ts`. They start on first use and never keep the process alive
 * when idle. A `RunningJob` can be passed as the options of `run`.
 */
export class WorkerPool<Server extends { tasks: Tasks }> {
  private pool?: Piscina<TaskMessage, Outcome<unknown>>
  private fault?: unknown

  constructor(
    private readonly name: string,
    private readonly options: PoolOptions = {}
  ) {}

  async run<Task extends keyof Server['tasks'] & string>(
    task: Task,
    input: Parameters<Server['tasks'][Task]>[0],
    { signal, progress, transfer = [] }: RunOptions = {}
  ): Promise<Awaited<ReturnType<Server['tasks'][Task]>>> {
    if (signal?.aborted) throw cancelled()
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4))
    const cancel = (): void => void Atomics.store(cancelFlag, 0, 1)
    const channel = progress && new MessageChannel()
    if (progress) channel?.port1.on('message', progress)
    signal?.addEventListener('abort', cancel)
    try {
      const message = { task, input, cancelFlag, progressPort: channel?.port2 }
      const transferList = channel ? [...transfer, channel.port2] : transfer
      const outcome = await this.start()
        .run(message, { transferList: transferList as never })
        .catch((error) => Promise.reject(this.fault ?? error))
      return unwrap(outcome) as Awaited<ReturnType<Server['tasks'][Task]>>
    } finally {
      signal?.removeEventListener('abort', cancel)
      channel?.port1.close()
    }
  }

  /** Waits for the tasks under way, then ends the threads. */
  async close(): Promise<void> {
    const { pool } = this
    this.pool = undefined
    await pool?.close()
  }

  private start(): Piscina<TaskMessage, Outcome<unknown>> {
    if (this.pool) return this.pool
    // Loaded here, and at once so that tasks keep their order: a start-up that runs no task does without it.
    const Pool = createRequire(__filename)('piscina') as typeof Piscina
    const pool = new Pool<TaskMessage, Outcome<unknown>>({
      filename: unpackedFile('out', 'main', `${this.name}.worker.js`),
      minThreads: 0,
      maxThreads: this.options.threads ?? defaultThreads,
      idleTimeout: this.options.idleMs ?? 30_000,
      resourceLimits: this.options.resourceLimits,
      recordTiming: false
    })
    // A thread that fails with no task of its own, as on loading, would leave the queue waiting for ever.
    pool.on('error', (error) => {
      if (this.pool === pool) this.pool = undefined
      this.fault = error
      void pool.destroy()
    })
    this.fault = undefined
    return (this.pool = pool)
  }
}
