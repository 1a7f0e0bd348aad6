import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { onTestFinished } from 'vitest'

/** libuv's flag for opening a file as most Windows programs do: so that nobody may rename or delete it. */
const exclusive = 0x1000_0000

/** Holds a file open, as a virus scanner does, from another thread. Resolves once it is held. */
export async function hold(path: string, ms: number): Promise<void> {
  const holder = new Worker(
    `const fs = require('node:fs')
     const { parentPort, workerData } = require('node:worker_threads')
     const descriptor = fs.openSync(workerData.path, ${exclusive})
     const release = () => { fs.closeSync(descriptor); process.exit() }
     parentPort.on('message', release).postMessage('held')
     setTimeout(release, workerData.ms)`,
    { eval: true, workerData: { path, ms } }
  )
  const ended = once(holder, 'exit')
  onTestFinished(async () => {
    holder.postMessage('release')
    await ended
  })
  await once(holder, 'message')
}
