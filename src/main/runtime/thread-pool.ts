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
  /** How many tasks of its queue may run at once. */
  atOnce: number
  port: MessagePort
}

interface Ticket {
  order: Order
  queuedAt: number
  resolve(): void
  reject(error: unknown): void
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

/** The threads of one lane. They start on demand, and keep the process alive only while they work. */
export class ThreadPool {
  private readonly threads: Thread[] = []
  /** By queue, each in order. */
  private readonly waiting = new Map<string, Ticket[]>()
  private patienceTimer?: NodeJS.Timeout

  constructor(
    private readonly limits: PoolLimits,
    /** Takes the orders that tasks give, for whichever lane. */
    private readonly submitAnywhere: (order: Order) => Promise<void>
  ) {}

  /** Resolves when the task has answered, and rejects if its thread dies first. */
  submit(order: Order): Promise<void> {
    return new Promise((resolve, reject) => {
      const ticket = { order, queuedAt: performance.now(), resolve, reject }
      if (!this.waiting.get(order.queue)?.push(ticket)) this.waiting.set(order.queue, [ticket])
      this.dispatch()
    })
  }

  private dispatch(): void {
    clearTimeout(this.patienceTimer)
    for (let next = this.nextTicket(); next; next = this.nextTicket()) {
      const waitMs = this.waitMs(next)
      if (waitMs === Infinity) return
      if (waitMs > 0) return void (this.patienceTimer = setTimeout(() => this.dispatch(), waitMs))
      this.start(next)
    }
  }

  /** The first of the queue with the fewest tasks running, and of those the one that has waited longest. */
  private nextTicket(): Ticket | undefined {
    return [...this.waiting.values()]
      .map(([ticket]) => ticket)
      .filter((ticket) => this.runningBeside(ticket) < ticket.order.atOnce)
      .sort((a, b) => this.runningBeside(a) - this.runningBeside(b) || a.queuedAt - b.queuedAt)[0]
  }

  private runningBeside({ order }: Ticket): number {
    return this.threads.filter(({ ticket }) => ticket?.order.queue === order.queue).length
  }

  /** How much longer a task must wait, unless another ends. */
  private waitMs(ticket: Ticket): number {
    const { threads, spares, patienceMs } = this.limits
    const working = this.threads.filter(({ ticket, awaited }) => ticket && awaited === 0).length
    if (working < threads) return 0
    if (working >= threads + spares || this.runningBeside(ticket) > 0) return Infinity
    return ticket.queuedAt + patienceMs - performance.now()
  }

  private start(ticket: Ticket): void {
    const { module, queue, port } = ticket.order
    const tickets = this.waiting.get(queue)!
    tickets.shift()
    if (tickets.length === 0) this.waiting.delete(queue)
    try {
      const idle = this.threads.filter((thread) => !thread.ticket)
      const thread = idle.find(({ modules }) => modules.has(module)) ?? idle[0] ?? this.addThread()
      clearTimeout(thread.idleTimer)
      thread.ticket = ticket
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
    thread.ticket?.resolve()
    thread.ticket = undefined
    thread.worker.unref()
    const keepMs = this.threads.indexOf(thread) < threads ? idleMs : Math.min(idleMs, spareIdleMs)
    if (isSound) thread.idleTimer = setTimeout(() => this.retire(thread), keepMs).unref()
    else this.retire(thread)
    this.dispatch()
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
    thread.ticket?.reject(new UserError(code, message))
    this.dispatch()
  }
}
