import { CommanderError } from 'commander'
import { errorCode, toFailure } from '../../runtime/errors'
import { productVersion } from '../../runtime/package-files'
import { Cli, exitStatus } from './cli'
import { verbSets } from './program'

/** How long a cancelled command gets to tidy up. */
const cancelGraceMs = 5000

function cancelOnSignals(cli: Cli): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (cli.handlesSignals) return
      const { jobs } = cli.studio.workspace
      setTimeout(() => process.exit(exitStatus.failed), jobs.list().length > 0 ? cancelGraceMs : 0)
      jobs.cancelAll()
    })
  }
}

function report(cli: Cli, error: unknown): void {
  if (!(error instanceof CommanderError)) return cli.fail(toFailure(error))
  if (error.exitCode === 0) return
  const cause =
    error.code === 'commander.help' ? 'name one of the commands above' : error.message.replace(/^error: /, '')
  cli.fail({ code: 'usage', message: `Wrong usage: ${cause}\nAdd --help to see how the command is used.` })
}

async function main(): Promise<void> {
  const cli = new Cli(process.argv.includes('--json'))
  const exit = (): void => void process.stdout.write('', () => process.exit(cli.status))
  // A reader such as `head` may close the pipe early, which is no failure.
  process.stdout.on('error', (error) =>
    process.exit(errorCode(error) === 'EPIPE' ? cli.status : exitStatus.failed)
  )
  process.on('uncaughtException', (error) => {
    report(cli, error)
    exit()
  })
  cancelOnSignals(cli)
  cli.program.version(productVersion()).configureOutput({ outputError: () => {} })
  for (const addVerbs of verbSets) addVerbs(cli)
  try {
    await cli.program.parseAsync(process.argv, { from: 'node' })
  } catch (error) {
    report(cli, error)
  }
  await cli.studio.close()
  exit()
}

void main()
