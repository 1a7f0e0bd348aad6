#!/usr/bin/env node
// Starts the command line under a Node that better-sqlite3 runs on. On Node 20 it would crash the process.
const { existsSync } = require('node:fs')
const { join } = require('node:path')
const secondNode = require('./second-node.js')

const cli = join(__dirname, '../out/main/cli.js')

function stop(message) {
  console.error(message)
  process.exit(1)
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

if (!secondNode.isNeeded) {
  if (process.env.BLUETHROAT_RESTARTED) dieWithLauncher()
  require('node:module').enableCompileCache?.()
  require(cli)
} else if (existsSync(secondNode.executable) && !process.env.BLUETHROAT_RESTARTED) {
  restartUnder(secondNode.executable)
} else {
  stop(
    `Bluethroat needs Node ${secondNode.neededMajor} or later, and this is ${process.version}. Install it from nodejs.org.`
  )
}
