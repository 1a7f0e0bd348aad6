// Builds the product after `npm ci`, before `npm pack`, and when npm installs it from a git URL.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import secondNode from '../bin/second-node.js'
import { runtimePackages } from './runtime-packages.mjs'

function run(command, stdout = 2) {
  const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' }
  const result = spawnSync(command, { shell: true, stdio: ['ignore', stdout, 2], env, encoding: 'utf8' })
  if (result.status !== 0) process.exit(result.status ?? 1)
  return result.stdout
}

/**
 * For `npm install --global <git URL>`, npm passes --global on to the install that it runs in its temporary clone.
 * That installs no build tools, and replaces the real install, dependencies and all, with a link to the clone,
 * which is then deleted. This puts the folder and the dependencies back.
 */
function mendGlobalInstallFromGit() {
  const installed = join(run('npm root --global', 'pipe').trim(), 'bluethroat')
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync('.')) return
  unlinkSync(installed)
  mkdirSync(installed)
  for (const path of runtimePackages({ withLaunchers: true }))
    cpSync(path, join(installed, path), { recursive: true })
}

if (!existsSync('node_modules/electron-vite'))
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error')
secondNode.provide()
if (process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone'))
  mendGlobalInstallFromGit()
run('npm run --silent build')
