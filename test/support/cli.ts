import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process'
import { join, resolve } from 'node:path'
import { temporaryFolder } from './folders'

export const executable = resolve(__dirname, '../../bin/bluethroat.js')

/** An environment whose preferences and projects folder are throwaway ones. */
export function isolatedEnv(home = temporaryFolder()): Record<string, string> {
  const { BLUETHROAT_DEBUG, ELECTRON_RUN_AS_NODE, ...rest } = process.env
  return { ...(rest as Record<string, string>), BLUETHROAT_HOME: home }
}

/** Runs the built command line to its end. */
export function bluethroat(args: string[], input?: string | Uint8Array) {
  const options = { encoding: 'utf8', env: isolatedEnv(), input, maxBuffer: 1 << 30 } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, ...args], options)
  return { status, stdout, stderr }
}

/** Runs a command that must succeed, with `--json`, and returns what it printed. */
export function bluethroatJson(...args: string[]) {
  const { status, stdout, stderr } = bluethroat([...args, '--json'])
  if (status !== 0) throw new Error(`bluethroat ${args.join(' ')} ended with ${status}: ${stderr}`)
  return JSON.parse(stdout)
}

/** Starts the command line without waiting, so that it can be killed. */
export function startBluethroat(args: string[], home?: string): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [executable, ...args], { env: isolatedEnv(home) })
}

/** The folder of a new, empty project. */
export function initProject(language = 'en-US'): string {
  const folder = join(temporaryFolder(), 'project')
  bluethroatJson('init', folder, '--language', language)
  return folder
}
