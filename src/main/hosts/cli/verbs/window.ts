import { existsSync } from 'node:fs'
import { UserError } from '../../../../common/failure'
import { locateProject } from '../../../project/open'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'
import { runDesktop } from '../launch'

interface ServeOptions {
  port: number
  open: boolean
}

function interruption(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve())
  })
}

async function serve(cli: Cli, project: string | undefined, { port, open }: ServeOptions): Promise<void> {
  const { startServer } = await import('../../server/server')
  cli.handlesSignals = true
  const interrupted = interruption()
  const server = await startServer({ project, port })
  cli.print({ url: server.url }, `Bluethroat is running at ${server.url}`)
  if (open) {
    const { default: openInBrowser } = await import('open')
    // With no browser to start, the address above is all that the user needs.
    await openInBrowser(server.url).then(
      (child) => child.on('error', () => {}),
      () => {}
    )
  }
  await interrupted
  await server.close()
}

async function openWindow(cli: Cli, path: string | undefined): Promise<void> {
  if (path !== undefined && /^[a-z-]+$/.test(path) && !existsSync(path)) {
    throw new UserError('usage', `"${path}" is neither a command nor a project. See "bluethroat --help".`)
  }
  const project = path === undefined ? undefined : locateProject(path)
  const result = await runDesktop(cli, project)
  if ('status' in result) {
    cli.status = result.status
  } else {
    cli.warn(`The desktop window cannot open (${result.obstacle}), so Bluethroat runs in your browser.`)
    if (result.detail) cli.warn(result.detail)
    await serve(cli, project, { port: 0, open: true })
  }
}

export function addWindowVerbs(cli: Cli): void {
  cli.program
    .description('A studio for recording speech corpora. With no command, opens the app.')
    .usage('[project] | <command> [options]')
    .argument('[project]', 'a project folder to open')
    .option('--json', 'print one JSON document')
    .addHelpText('after', '\nExample:\n  bluethroat demo my-demo\n  bluethroat my-demo')
    .action((project: string | undefined) => openWindow(cli, project))

  cli
    .verb('serve', 'Show the app in a browser on this computer', 'serve my-voice --port 8800 --no-open')
    .argument('[project]', 'a project folder to open')
    .option('--port <n>', 'the port; 0 picks a free one', integerFrom(0, 65535), 0)
    .option('--no-open', 'print the address without starting a browser')
    .action((project: string | undefined, options: ServeOptions) => serve(cli, project, options))
}
