// Builds the desktop app into dist/. Arguments go to electron-builder: `npm run package -- --linux dir`.
// The app is staged first, because package.json lists Electron for those who install from npm.
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { launchers, runtimePackages } from './runtime-packages.mjs'

const stage = 'dist/app'
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))
const { name, productName, version, description, license, author, main, dependencies } =
  readJson('package.json')
for (const launcher of launchers) delete dependencies[launcher]

rmSync(stage, { recursive: true, force: true })
for (const path of ['out', 'resources', ...runtimePackages()])
  cpSync(path, join(stage, path), { recursive: true, dereference: true })
writeFileSync(
  join(stage, 'package.json'),
  JSON.stringify({ name, productName, version, description, license, author, main, dependencies }, null, 2)
)

const otherRuntime = process.env.ELECTRON_OVERRIDE_DIST_PATH
const options = [
  `-c.electronVersion=${readJson('node_modules/electron/package.json').version}`,
  ...(otherRuntime ? [`-c.electronDist=${otherRuntime}`] : []),
  ...['--publish', 'never']
]
const { status } = spawnSync('electron-builder', [...options, ...process.argv.slice(2)], {
  stdio: 'inherit',
  shell: process.platform === 'win32'
})
if (status !== 0) process.exit(status ?? 1)

if (process.platform === 'linux' && process.argv.length === 2) {
  if (spawnSync('dpkg-deb', ['--version']).error)
    console.log('There is no dpkg-deb here, so no .deb is made.')
  else await import('./package-deb.mjs')
}
