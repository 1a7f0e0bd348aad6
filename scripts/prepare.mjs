// Builds the product after `npm ci`, before `npm pack`, and when npm installs it from a git URL.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

// A global install from git passes its --global on to the install in the clone, which then gets no build tools.
const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' }

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2], env })
  if (status !== 0) process.exit(status ?? 1)
}

if (!existsSync('node_modules/electron-vite'))
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error')
run('npm run --silent build')
