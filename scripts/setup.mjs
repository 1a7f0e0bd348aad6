// Installs the dependencies when they are missing or older than the lock file.
import { spawnSync } from 'node:child_process'
import { readFileSync, existsSync } from 'node:fs'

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
  const { status } = spawnSync('npm ci --no-audit --no-fund --loglevel=error', {
    shell: true,
    stdio: 'inherit'
  })
  process.exit(status ?? 1)
}
