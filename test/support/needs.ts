import { existsSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { temporaryFolder } from './folders'

const repository = resolve(__dirname, '../..')

/** A path in the reference material beside the repository. */
export function shared(...parts: string[]): string {
  return join(repository, '..', 'shared', ...parts)
}

export function findProgram(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe'] : ['']
  return [process.env.PATH, process.env.BLUETHROAT_TOOLS_PATH]
    .flatMap((folders) => folders?.split(delimiter) ?? [])
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => existsSync(path))
}

const provided = new Set<string>()

/**
 * CI runs the tests with only Node and npm on the path, and names the real path in BLUETHROAT_TOOLS_PATH. A program
 * joins the path when a test asks for it, so a test that uses one without asking fails there.
 */
function provide(name: string): boolean {
  const program = findProgram(name)
  if (program && process.env.BLUETHROAT_TOOLS_PATH && !provided.has(name)) {
    provided.add(name)
    const folder = temporaryFolder()
    // The program itself may need others.
    const script = `#!/bin/sh\nPATH="$BLUETHROAT_TOOLS_PATH" exec "${program}" "$@"\n`
    writeFileSync(join(folder, name), script, { mode: 0o755 })
    process.env.PATH += delimiter + folder
  }
  return program !== undefined
}

/** What this process has had to do without. */
export const missingNeeds = new Set<string>()

/** Says why something is skipped. CI may skip only in a clone without the reference material, so elsewhere it throws. */
export function reportMissing(what: string): true {
  if (process.env.CI && !process.env.BLUETHROAT_ALLOW_SKIPS && existsSync(shared()))
    throw new Error(`CI needs ${what}.`)
  if (!missingNeeds.has(what)) console.warn(`Skipping what needs ${what}.`)
  missingNeeds.add(what)
  return true
}

/** For `skipIf`: whether any of these programs, or `'shared'` for the reference material, is missing. */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter((need) => (need === 'shared' ? !existsSync(shared()) : !provide(need)))
  for (const need of missing) reportMissing(need === 'shared' ? '../shared' : need)
  return missing.length > 0
}

/** For `skipIf`. Windows lets few users make symbolic links, and Wine says that it has but makes none. */
export function lacksLinks(): boolean {
  const link = join(temporaryFolder(), 'link')
  try {
    symlinkSync(__filename, link)
  } catch {
    // The link is then missing.
  }
  return !existsSync(link) && reportMissing('symbolic links')
}
