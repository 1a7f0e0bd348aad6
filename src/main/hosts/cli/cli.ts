import { Command } from 'commander'
import type { Failure } from '../../../common/failure'
import type { Call } from '../../studio/commands'
import { Studio } from '../../studio/studio'
import { ProgressBar } from './progress-bar'

export const exitStatus = { done: 0, failed: 1, wrongUsage: 2 } as const

/** Failures that mean the command was typed wrongly. */
const usageCodes = ['bad-input', 'usage']

/** Text from users' files must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')
}

/** What every verb of the command line works with: the studio, the two output streams and the exit status. */
export class Cli {
  readonly program = new Command('bluethroat').exitOverride().enablePositionalOptions()
  readonly studio = new Studio({ hasWindow: false })
  readonly call: Call = this.studio.connect().call
  status: number = exitStatus.done
  /** Set by a verb that ends in its own way on Ctrl-C. Otherwise the jobs are cancelled and the process ends. */
  handlesSignals = false
  private readonly bar = new ProgressBar()
  private hasPrinted = false

  constructor(readonly wantsJson: boolean) {
    this.studio.on('jobs', (jobs) => this.bar.show(jobs))
    this.studio.on('notice', ({ message }) => this.warn(message))
  }

  /** A word that only gathers verbs, such as `corpus`. */
  group(name: string, summary: string): void {
    this.program.command(name).description(summary).helpCommand(false)
  }

  /** Adds `name`, or `group name`, with `--json` and a help text that ends in the example. */
  verb(words: string, summary: string, example: string): Command {
    const [first, second] = words.split(' ')
    const parent = second ? this.program.commands.find((group) => group.name() === first) : this.program
    if (!parent) throw new Error(`"${words}" comes before its group`)
    return parent
      .command(second ?? first)
      .description(summary)
      .option('--json', 'print one JSON document')
      .addHelpText('after', `\nExample:\n  bluethroat ${example}`)
  }

  async open(folder: string, output?: string): Promise<void> {
    await this.call('project.open', { folder, output })
  }

  /** The verb's result: `json` with `--json`, otherwise `text`. */
  print(json: unknown, text: string | string[]): void {
    const lines = this.wantsJson ? JSON.stringify(json, null, 2) : printable([text].flat().join('\n'))
    this.bar.clear()
    this.hasPrinted = true
    if (lines !== '') process.stdout.write(`${lines}\n`)
  }

  warn(message: string): void {
    this.bar.clear()
    process.stderr.write(`${printable(message)}\n`)
  }

  /** Names a part of a batch that was not done. The rest goes on, and the exit status is 1. */
  refuse(message: string): void {
    this.warn(message)
    this.status = exitStatus.failed
  }

  fail(failure: Failure): void {
    if (failure.message) this.warn(failure.message)
    this.status = usageCodes.includes(failure.code) ? exitStatus.wrongUsage : exitStatus.failed
    if (this.wantsJson && !this.hasPrinted) this.print({ error: failure }, '')
  }
}
