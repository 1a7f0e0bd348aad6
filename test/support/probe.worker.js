// Tasks for the tests of the lanes.
const { threadId } = require('node:worker_threads')

exports.tasks = {
  thread: () => threadId,
  /** Keeps its thread busy until it is cancelled. */
  block(_input, job) {
    job.progress({ done: 0 })
    for (;;) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
      job.throwIfCancelled()
    }
  },
  buggyTask: (input) => input.missing.field,
  crash: () =>
    new Promise(() =>
      setTimeout(function strayTimer() {
        throw new Error('Out of nowhere')
      })
    ),
  unsendable: () => () => {}
}
