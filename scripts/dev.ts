// Runs the app with hot reload: in Electron where it can start, and otherwise in a browser.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import {
  fetchElectron,
  hasDisplay,
  installedElectron,
  rootFlags
} from '../src/main/hosts/cli/electron-runtime'
import { unwatchedJob } from '../src/main/runtime/job'

const projects = process.argv.slice(2)
const shell = process.platform === 'win32'

/** Vite serves the page, and passes the studio's routes on to a browser host. Changes to src/main need a restart. */
async function serveToBrowser(): Promise<void> {
  if (spawnSync('electron-vite', ['build', '--logLevel', 'warn'], { stdio: 'inherit', shell }).status)
    process.exit(1)
  const studio = spawn(process.execPath, ['bin/bluethroat.js', 'serve', ...projects, '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit']
  })
  studio.on('exit', (status) => process.exit(status ?? 1))
  process.on('exit', () => studio.kill())
  const { origin, search } = new URL(/http\S+/.exec(String(await once(studio.stdout, 'data')))![0])
  const toStudio = { target: origin, ws: true, changeOrigin: true, headers: { origin } }
  const vite = await createServer({
    configFile: false,
    root: 'src/renderer',
    plugins: [vue()],
    server: { host: '127.0.0.1', proxy: { '^/(socket|uploads|files|log)\\?': toStudio } }
  })
  await vite.listen()
  console.log(`Electron cannot run here, so open ${vite.resolvedUrls?.local[0]}${search}`)
}

async function findElectron(): Promise<string | void> {
  if (!hasDisplay()) return
  const installed = installedElectron()
  if (installed) return installed
  console.log('Downloading Electron, once…')
  return fetchElectron(unwatchedJob()).catch((error) => console.error(error.message))
}

void findElectron().then((electron) => {
  if (!electron) return serveToBrowser()
  process.env.ELECTRON_EXEC_PATH = electron
  const args = ['dev', '--watch', '--', ...rootFlags, ...projects]
  process.exit(spawnSync('electron-vite', args, { stdio: 'inherit', shell }).status ?? 1)
})
