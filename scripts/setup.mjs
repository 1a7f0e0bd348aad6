// Installs the dependencies when they are missing or older than the lock file, and a second Node if this one is old.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import secondNode from '../bin/second-node.js'

const packagesOf = (file) => JSON.parse(readFileSync(file, 'utf8')).packages

function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false
  const installed = packagesOf('node_modules/.package-lock.json')
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version
  )
}

if (!isInstalled()) {
  console.log('Installing dependencies…')
  // `npm ci` empties node_modules, which Windows refuses while the second Node runs from there.
  const isRunningThere =
    existsSync(secondNode.executable) &&
    realpathSync(secondNode.executable) === realpathSync(process.execPath)
  const install = isRunningThere ? 'install --no-save' : 'ci'
  // No dependency needs its install script, and for better-sqlite3 npm would run node-gyp, which needs Python.
  const options = '--ignore-scripts --include=dev --no-audit --no-fund --loglevel=error'
  const { status } = spawnSync(`npm ${install} ${options}`, { shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}
if (!secondNode.provide()) process.exit(1)
