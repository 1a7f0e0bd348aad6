#!/usr/bin/env node
// Starts the command line under a Node that better-sqlite3 runs on. On Node 20 it would crash the process.
const { existsSync } = require('node:fs')
const { dirname, join } = require('node:path')

const neededMajor = 22
const cli = join(__dirname, '../out/main/cli.js')

function stop(message) {
  console.error(message)
  process.exit(1)
}

/** The optional `node` package, whose binary is there only if its install script was allowed to run. */
function findBundledNode() {
  try {
    const bin = join(dirname(require.resolve('node/package.json')), 'bin')
    return ['node.exe', 'node'].map((name) => join(bin, name)).find((file) => existsSync(file))
  } catch {
    return undefined
  }
}

function restartUnder(node) {
  // The fourth stream carries nothing: it closes when this process dies, however it dies.
  const child = require('node:child_process').spawn(node, [__filename, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
    env: { ...process.env, BLUETHROAT_RESTARTED: '1' }
  })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('error', (error) => stop(`Bluethroat could not start ${node}: ${error.message}`))
  child.on('exit', (status) => process.exit(status ?? 1))
}

/** Killing the launcher must end the work too, or the project would stay locked by a process nobody sees. */
function dieWithLauncher() {
  delete process.env.BLUETHROAT_RESTARTED
  const line = new (require('node:net').Socket)({ fd: 3, readable: true, writable: false })
  line.on('error', () => {})
  line.on('close', () => process.kill(process.pid, 'SIGKILL'))
  line.resume().unref()
}

if (!existsSync(cli)) stop('Bluethroat is not built yet. Run "npm run build" first.')

if (parseInt(process.versions.node) >= neededMajor) {
  if (process.env.BLUETHROAT_RESTARTED) dieWithLauncher()
  require('node:module').enableCompileCache?.()
  require(cli)
} else {
  const node = process.env.BLUETHROAT_RESTARTED ? undefined : findBundledNode()
  if (node) restartUnder(node)
  else
    stop(
      `Bluethroat needs Node ${neededMajor} or later, and this is ${process.version}. Install it from nodejs.org.`
    )
}
