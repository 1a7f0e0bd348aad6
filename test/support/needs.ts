import { existsSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'

const repository = resolve(__dirname, '../..')

/** A path in the reference material beside the repository. */
export function shared(...parts: string[]): string {
  return join(repository, '..', 'shared', ...parts)
}

export function findProgram(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe'] : ['']
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => existsSync(path))
}

/** Says why tests are skipped. In CI nothing may be missing, so there it throws. */
export function reportMissing(what: string): true {
  if (process.env.CI && !process.env.BLUETHROAT_ALLOW_SKIPS) throw new Error(`CI needs ${what}.`)
  console.warn(`Skipping tests that need ${what}.`)
  return true
}

/** For `skipIf`: whether any of these programs, or `'shared'` for the reference material, is missing. */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter((need) => (need === 'shared' ? !existsSync(shared()) : !findProgram(need)))
  return missing.length > 0 && reportMissing(missing.join(' and ').replace('shared', '../shared'))
}
