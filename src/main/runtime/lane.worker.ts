import { createRequire } from 'node:module'
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { cancelled } from '../../common/failure'
import { outcomeOf, toFailure } from './errors'
import { type Job, thinned } from './job'
import { listenToMainThread, tellMainThread } from './thread-link'
import type { TaskReply, TaskRequest, Tasks } from './worker-tasks'

const load = createRequire(__filename)

async function serve(module: string, port: MessagePort): Promise<void> {
  const reply = (message: TaskReply): void => port.postMessage(message)
  let outcome = await outcomeOf(() => {
    const { task, input, cancelFlag } = receiveMessageOnPort(port)!.message as TaskRequest
    const job: Job = {
      progress: thinned((progress) => reply({ progress })),
      throwIfCancelled() {
        if (Atomics.load(cancelFlag, 0) === 1) throw cancelled()
      }
    }
    job.throwIfCancelled()
    const { tasks } = load(`./${module}.worker.js`) as { tasks: Tasks }
    return task === undefined ? undefined : tasks[task](input as never, job)
  })
  try {
    reply({ outcome })
  } catch (error) {
    // The result holds something that cannot leave a thread.
    outcome = { ok: false, failure: toFailure(error) }
    reply({ outcome })
  }
  tellMainThread({ kind: 'done', isSound: outcome.ok || outcome.failure.code !== 'internal' })
}

// What every thread of every lane runs.
listenToMainThread((module, port) => void serve(module, port))
