import { type MessagePort, Worker } from 'node:worker_threads'
import { UserError } from '../../common/failure'
import { outcomeOf, toFailure } from './errors'
import { logText } from './faults'
import { unpackedFile } from './package-files'
import { type FromThread, laneThreadMark, type ToThread } from './thread-link'

export interface PoolLimits {
  /** How many threads work at once. One whose task waits for other tasks does not count, so none can deadlock. */
  threads: number
  /** Further threads, for a queue that has nothing running and has waited `patienceMs` behind others. */
  spares: number
  patienceMs: number
  /** How long a thread with nothing to do keeps its memory. */
  idleMs: number
  /** The size that V8's young generation may grow to. Only work that makes much garbage gains from a large one. */
  youngMb: number
}

/** A task that wants a thread. What it is waits in `port`, where the answer goes too. */
export interface Order {
  lane: string
  module: string
  queue: string
  /** How many tasks of its queue run at once. Without it, the pool decides. */
  atOnce?: number
  port: MessagePort
}

interface Ticket {
  order: Order
  queuedAt: number
  resolve(): void
  reject(error: unknown): void
}

/** A queue that has tasks waiting or running. */
interface Queue {
  waiting: Ticket[]
  running: number
  busySince: number
}

interface Thread {
  worker: Worker
  modules: Set<string>
  ticket?: Ticket
  /** How many tasks its task has ordered and not yet had. */
  awaited: number
  idleTimer?: NodeJS.Timeout
}

/** From 2 GB on, V8 lets garbage pile up to four times the live data, and below that to twice. */
const oldGenerationMb = 2000
const spareIdleMs = 5000
/** A thread costs some 40 MB and half a second, so a queue gets another only with this many tasks, or this age. */
const worthAThread = { tasks: 6, busyMs: 3000 }

/** The threads of one lane. They start on demand, and keep the process alive only while they work. */
export class ThreadPool {
  private readonly threads: Thread[] = []
  private readonly queues = new Map<string, Queue>()
  private patienceTimer?: NodeJS.Timeout

  constructor(
    private readonly limits: PoolLimits,
    /** Takes the orders that tasks give, for whichever lane. */
    private readonly submitAnywhere: (order: Order) => Promise<void>
  ) {}

  /** Resolves when the task has answered, and rejects if its thread dies first. */
  submit(order: Order): Promise<void> {
    return new Promise((resolve, reject) => {
      const queuedAt = performance.now()
      if (!this.queues.has(order.queue))
        this.queues.set(order.queue, { waiting: [], running: 0, busySince: queuedAt })
      this.queues.get(order.queue)!.waiting.push({ order, queuedAt, resolve, reject })
      this.dispatch()
    })
  }

  /** Serves first the queue with the fewest tasks running, and of those the one that has waited longest. */
  private dispatch(): void {
    clearTimeout(this.patienceTimer)
    for (;;) {
      for (const [name, { waiting, running }] of this.queues) {
        if (waiting.length + running === 0) this.queues.delete(name)
      }
      const wanting = [...this.queues.values()]
        .filter(({ waiting }) => waiting.length > 0)
        .sort((a, b) => a.running - b.running || a.waiting[0].queuedAt - b.waiting[0].queuedAt)
      const waitsMs = wanting.map((queue) => this.waitMs(queue))
      const next = wanting.find((_, index) => waitsMs[index] <= 0)
      if (!next) return this.dispatchAfter(Math.min(...waitsMs))
      this.start(next)
    }
  }

  private dispatchAfter(waitMs: number): void {
    if (waitMs < Infinity) this.patienceTimer = setTimeout(() => this.dispatch(), waitMs)
  }

  /** How much longer a queue's first task must wait, unless another task ends. */
  private waitMs({ waiting, running, busySince }: Queue): number {
    const { threads, spares, patienceMs } = this.limits
    const [{ order, queuedAt }] = waiting
    const working = this.threads.filter(({ ticket, awaited }) => ticket && awaited === 0).length
    if (running === 0 && working < threads) return 0
    if (running === 0 && working < threads + spares) return queuedAt + patienceMs - performance.now()
    if (working >= threads || running >= (order.atOnce ?? threads)) return Infinity
    const isWorthIt = order.atOnce !== undefined || waiting.length >= worthAThread.tasks
    if (isWorthIt || this.threads.some(({ ticket, modules }) => !ticket && modules.has(order.module)))
      return 0
    return busySince + worthAThread.busyMs - performance.now()
  }

  private start(queue: Queue): void {
    const ticket = queue.waiting.shift()!
    const { module, port } = ticket.order
    try {
      const idle = this.threads.filter((thread) => !thread.ticket)
      const thread = idle.find(({ modules }) => modules.has(module)) ?? idle[0] ?? this.addThread()
      clearTimeout(thread.idleTimer)
      thread.ticket = ticket
      queue.running++
      thread.modules.add(module)
      thread.worker.ref()
      thread.worker.postMessage({ kind: 'run', module, port } satisfies ToThread, [port])
    } catch (error) {
      ticket.reject(error)
    }
  }

  private addThread(): Thread {
    const worker = new Worker(unpackedFile('out', 'main', 'lane.worker.js'), {
      workerData: laneThreadMark,
      resourceLimits: {
        maxOldGenerationSizeMb: oldGenerationMb,
        maxYoungGenerationSizeMb: this.limits.youngMb
      }
    })
    const thread: Thread = { worker, modules: new Set(), awaited: 0 }
    worker.on('message', (message: FromThread) => {
      if (message.kind === 'log') logText(message.text)
      else if (message.kind === 'order') void this.passOn(thread, message.id, message.order)
      else this.finish(thread, message.isSound)
    })
    worker.on('error', (error) => this.lose(thread, error))
    worker.on('exit', (status) => this.lose(thread, new Error(`A thread ended with status ${status}`)))
    this.threads.push(thread)
    return thread
  }

  private async passOn(thread: Thread, id: string, order: Order): Promise<void> {
    thread.awaited++
    const served = outcomeOf(() => this.submitAnywhere(order))
    this.dispatch()
    const outcome = await served
    thread.awaited--
    thread.worker.postMessage({ kind: 'served', id, outcome } satisfies ToThread)
  }

  private finish(thread: Thread, isSound: boolean): void {
    const { threads, idleMs } = this.limits
    this.takeTicket(thread)?.resolve()
    thread.worker.unref()
    const keepMs = this.threads.indexOf(thread) < threads ? idleMs : Math.min(idleMs, spareIdleMs)
    if (isSound) thread.idleTimer = setTimeout(() => this.retire(thread), keepMs).unref()
    else this.retire(thread)
    this.dispatch()
  }

  private takeTicket(thread: Thread): Ticket | undefined {
    const { ticket } = thread
    thread.ticket = undefined
    if (ticket) this.queues.get(ticket.order.queue)!.running--
    return ticket
  }

  /** Says whether the thread was still in service. */
  private retire(thread: Thread): boolean {
    const index = this.threads.indexOf(thread)
    if (index < 0) return false
    this.threads.splice(index, 1)
    clearTimeout(thread.idleTimer)
    void thread.worker.terminate()
    return true
  }

  private lose(thread: Thread, error: unknown): void {
    if (!this.retire(thread)) return
    const { code, message } = toFailure(error)
    this.takeTicket(thread)?.reject(new UserError(code, message))
    this.dispatch()
  }
}
