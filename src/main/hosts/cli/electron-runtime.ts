import { createWriteStream, existsSync, mkdirSync, mkdtempSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import envPaths from 'env-paths'
import { streamDownload } from '../../runtime/download/stream'
import type { RunningJob } from '../../runtime/job'
import { packageFile } from '../../runtime/package-files'
import { discard, remove, rename } from '../../runtime/patience'

/** Chromium refuses to start as root with its sandbox on. */
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : []

const executables: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe'
}
const executable = executables[process.platform] ?? 'electron'

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Loads what the `electron` package has, or depends on. Its own entry would start a download. */
function electronPackage(): NodeJS.Require {
  return createRequire(createRequire(packageFile('package.json')).resolve('electron'))
}

/** Not the package's own folder, which the user may not write after `sudo npm install --global`. */
function usersFolder(): string {
  const { version } = electronPackage()('./package.json')
  return join(envPaths('Bluethroat', { suffix: '' }).cache, `electron-${version}-${process.arch}`)
}

/** The executable of Electron's runtime, if that is on this computer. */
export function installedElectron(): string | undefined {
  const chosen = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const own = dirname(electronPackage().resolve('./package.json'))
  // Electron's own installer writes path.txt last.
  const folders = chosen
    ? [chosen]
    : [...(existsSync(join(own, 'path.txt')) ? [join(own, 'dist')] : []), usersFolder()]
  return folders.map((folder) => join(folder, executable)).find((file) => existsSync(file))
}

async function download(url: string, file: string, job: RunningJob): Promise<void> {
  let total: number | undefined
  let done = 0
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of streamDownload(url, {
      signal: job.signal,
      onSize: (bytes) => (total = bytes)
    })) {
      job.progress({ done: (done += chunk.length), total })
      yield chunk
    }
  }
  await pipeline(counted, createWriteStream(file))
}

/** Downloads and unpacks the runtime as Electron's installer does, with its mirrors, checksums and cache. */
export async function fetchElectron(job: RunningJob): Promise<string> {
  const load = electronPackage()
  const folder = usersFolder()
  mkdirSync(dirname(folder), { recursive: true })
  const zip: string = await load('@electron/get').downloadArtifact({
    artifactName: 'electron',
    version: load('./package.json').version,
    checksums: process.env.electron_use_remote_checksums ? undefined : load('./checksums.json'),
    cacheRoot: process.env.electron_config_cache,
    downloader: { download: (url: string, file: string) => download(url, file, job) }
  })
  job.progress({ done: 0, detail: 'Unpacking' })
  const unpacked = mkdtempSync(`${folder}.partial-`)
  try {
    await load('@electron-internal/extract-zip').extract(zip, { dir: unpacked })
    // Another Bluethroat may have been quicker, and be running from there.
    if (!existsSync(join(folder, executable))) {
      remove(folder)
      rename(unpacked, folder)
    }
  } finally {
    discard(unpacked)
  }
  return join(folder, executable)
}
