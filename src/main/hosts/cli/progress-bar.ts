import { SingleBar } from 'cli-progress'
import type { JobState } from '../../../common/contracts/events'
import { formatCount, formatShare } from '../../../common/format'

/** Without a terminal, progress is a plain line this often, so that a log shows life without filling up. */
const lineEveryMs = 5000

function describe({ title, progress }: JobState): string {
  const amount = progress?.total
    ? formatShare(progress.done / progress.total)
    : progress?.done
      ? formatCount(progress.done)
      : ''
  return [title, amount, progress?.detail].filter(Boolean).join('  ')
}

/** Shows the newest job's progress on standard error. */
export class ProgressBar {
  private bar?: SingleBar
  private lastLineAt = performance.now()

  show(jobs: JobState[]): void {
    const job = jobs.at(-1)
    if (!job) return this.clear()
    if (process.stderr.isTTY) return this.draw(job)
    if (performance.now() - this.lastLineAt < lineEveryMs) return
    this.lastLineAt = performance.now()
    process.stderr.write(`${describe(job)}\n`)
  }

  clear(): void {
    this.bar?.stop()
    this.bar = undefined
  }

  private draw(job: JobState): void {
    const share = job.progress?.total ? job.progress.done / job.progress.total : 0
    const payload = { text: describe(job) }
    if (this.bar) return this.bar.update(share, payload)
    this.bar = new SingleBar({
      stream: process.stderr,
      format: '{bar} {text}',
      barsize: 24,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      clearOnComplete: true
    })
    this.bar.start(1, share, payload)
  }
}
