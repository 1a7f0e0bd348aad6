import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isAudioFile } from '../../src/main/audio/read'

const cache = join(tmpdir(), 'bluethroat-sounds')

/** The audio files of a Debian package whose paths match. It is downloaded and unpacked once, and not installed. */
export function soundsIn(debianPackage: string, pattern = /./): string[] {
  const folder = join(cache, debianPackage)
  if (!existsSync(folder)) unpack(debianPackage, folder)
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && isAudioFile(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => pattern.test(path.slice(folder.length)))
    .sort()
}

function unpack(debianPackage: string, folder: string): void {
  const cwd = `${folder}.partial`
  rmSync(cwd, { recursive: true, force: true })
  mkdirSync(cwd, { recursive: true })
  execFileSync('apt-get', ['download', debianPackage], { cwd, stdio: 'pipe' })
  execFileSync('dpkg', ['-x', readdirSync(cwd)[0], 'files'], { cwd })
  renameSync(join(cwd, 'files'), folder)
  rmSync(cwd, { recursive: true })
}
