// Preloaded into every thread of the measured process. At exit it prints the peaks, as JSON, on the last line.
const fs = require('node:fs')
const os = require('node:os')
const { BroadcastChannel, isMainThread, threadId } = require('node:worker_threads')

const espeakLoads = new BroadcastChannel('espeak-loads')
espeakLoads.unref()
if (process.env.METER_CORES) os.availableParallelism = () => Number(process.env.METER_CORES)

const { openSync } = fs
fs.openSync = (path, ...rest) => {
  if (String(path).endsWith('espeak-ng.data')) {
    if (isMainThread) count('espeaks', 0)
    else espeakLoads.postMessage(threadId)
  }
  return openSync(path, ...rest)
}

const alive = { threads: new Set(), espeaks: new Set() }
const peaks = { threads: 0, espeaks: 0 }

function count(kind, thread) {
  peaks[kind] = Math.max(peaks[kind], alive[kind].add(thread).size)
}

if (isMainThread) {
  espeakLoads.onmessage = ({ data }) => count('espeaks', data)
  espeakLoads.unref()
  process.on('worker', (worker) => {
    const id = worker.threadId
    count('threads', id)
    worker.on('exit', () => Object.values(alive).forEach((threads) => threads.delete(id)))
  })
  process.on('exit', () =>
    console.log(JSON.stringify({ ...peaks, megabytes: process.resourceUsage().maxRSS / 1024 }))
  )
}
