import { availableParallelism } from 'node:os'
import { MessageChannel, type Transferable } from 'node:worker_threads'
import type { Progress } from '../../common/contracts/events'
import { cancelled, type Outcome, unwrap } from '../../common/failure'
import { isLaneThread, orderFromMainThread, uniqueName } from './thread-link'
import { type Order, type PoolLimits, ThreadPool } from './thread-pool'
import type { TaskReply, TaskRequest, Tasks } from './worker-tasks'

/** How many tasks of a long job can run at once. */
export const batchThreadCount = Math.min(availableParallelism(), 8)

const minute = 60_000

/** Every thread of the process. A thread loads task modules as they are asked for, and they share its eSpeak. */
const limits = {
  /** What a speaker at the microphone waits for, and nothing else. It stays ready through a break. */
  booth: { threads: 1, spares: 1, patienceMs: 2000, idleMs: 60 * minute, youngMb: 8 },
  /** What a screen asks and waits for, without a progress bar. */
  quick: { threads: 1, spares: 2, patienceMs: 700, idleMs: 5 * minute, youngMb: 8 },
  /** Jobs. Its threads end soon after, since only that gives back the memory of a training or an import. */
  batch: { threads: batchThreadCount, spares: 3, patienceMs: 300, idleMs: 5000, youngMb: 16 },
  /** One thread, because a loaded recogniser is hundreds of megabytes. */
  recognition: { threads: 1, spares: 0, patienceMs: 0, idleMs: 10 * minute, youngMb: 8 }
} satisfies Record<string, PoolLimits>

/** `background` is for work that nobody waits for. It borrows one thread of `batch`, which saves an eSpeak. */
export type Lane = keyof typeof limits | 'background'

const pools = new Map<string, ThreadPool>()

function submit(order: Order): Promise<void> {
  if (isLaneThread) return orderFromMainThread(order)
  if (!pools.has(order.lane))
    pools.set(order.lane, new ThreadPool(limits[order.lane as keyof typeof limits], submit))
  return pools.get(order.lane)!.submit(order)
}

export interface RunOptions {
  /** Makes the task's `throwIfCancelled` throw. A task that never asks runs to its end. */
  signal?: AbortSignal
  progress?: (progress: Progress) => void
  transfer?: Transferable[]
}

/** One caller's queue of tasks. Queues take turns on their lane, so a long one does not hold up another. */
export interface TaskQueue<Server extends { tasks: Tasks }> {
  /** A `RunningJob` can be passed as the options. */
  run<Task extends keyof Server['tasks'] & string>(
    task: Task,
    input: Parameters<Server['tasks'][Task]>[0],
    options?: RunOptions
  ): Promise<Awaited<ReturnType<Server['tasks'][Task]>>>
  /** Waits for the tasks of this queue. One made by `project.service` is waited for when the project closes. */
  close(): Promise<void>
}

/**
 * A queue for the tasks of `<module>.worker.ts`. It costs nothing until it is used, and works inside a task too.
 * Tasks start in order, `atOnce` at a time. By default they get more of the lane's threads as their work grows.
 */
export function onLane<Server extends { tasks: Tasks }>(
  lane: Lane,
  module: string,
  { atOnce }: { atOnce?: number } = {}
): TaskQueue<Server> {
  if (lane === 'background') return onLane('batch', module, { atOnce: 1 })
  const queue = uniqueName()
  const underWay = new Set<Promise<unknown>>()
  return {
    run(task, input, options = {}) {
      const running = runTask({ lane, module, queue, atOnce }, task, input, options)
      const forget = (): boolean => underWay.delete(running)
      underWay.add(running)
      running.then(forget, forget)
      return running as never
    },
    async close() {
      while (underWay.size > 0) await Promise.allSettled(underWay)
    }
  }
}

/** Has every thread of the batch lane load a module, for a job that is about to begin. */
export function startBatchThreads(module: string): void {
  const order = { lane: 'batch', module, queue: uniqueName(), atOnce: batchThreadCount }
  // What fails here fails again in the job, which reports it.
  for (let thread = 0; thread < batchThreadCount; thread++)
    runTask(order, undefined, undefined, {}).catch(() => {})
}

/** The task's data goes by a channel of its own, so the main thread copies none for a task that a task starts. */
async function runTask(
  order: Omit<Order, 'port'>,
  task: string | undefined,
  input: unknown,
  { signal, progress, transfer }: RunOptions
): Promise<unknown> {
  if (signal?.aborted) throw cancelled()
  const request: TaskRequest = { task, input, cancelFlag: new Int32Array(new SharedArrayBuffer(4)) }
  const cancel = (): void => void Atomics.store(request.cancelFlag, 0, 1)
  const { port1, port2 } = new MessageChannel()
  signal?.addEventListener('abort', cancel)
  try {
    port1.postMessage(request, transfer)
    const answered = new Promise<Outcome<unknown>>((resolve, reject) => {
      port1.on('message', (reply: TaskReply) =>
        'outcome' in reply ? resolve(reply.outcome) : progress?.(reply.progress)
      )
      port1.on('messageerror', reject)
    })
    const [outcome] = await Promise.all([answered, submit({ ...order, port: port2 })])
    return unwrap(outcome)
  } finally {
    signal?.removeEventListener('abort', cancel)
    port1.close()
  }
}
