import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Flag } from '../../src/common/contracts/flags'
import type { Take } from '../../src/common/contracts/takes'
import type { Project } from '../../src/main/project/project'
import { isWorkFolder } from '../../src/main/runtime/output/publishing'
import { addPrompts, createScript, findScript, listPrompts } from '../../src/main/script/store'
import { startSession } from '../../src/main/takes/sessions'
import { findOrAddSpeaker } from '../../src/main/takes/speakers'
import { addTake, newTakeFile } from '../../src/main/takes/store'
import { startBluethroat } from './cli'
import { recording, wavOf } from './signals'

export interface Reading {
  name: string
  /** The text of the take, which may hold what a prompt cannot. */
  text?: string
  speaker?: string
  /** Null leaves the prompt unrecorded. */
  samples?: Float32Array | null
  rateHz?: number
  flags?: Flag[]
}

const usualSamples = recording(0.6)

/** Adds prompts with a take of each. Every call is a new recording session for each speaker in it. */
export function addReadings(project: Project, readings: Reading[]): Take[] {
  const script = (findScript(project, 'main') ?? createScript(project, 'main')).id
  const sessions = new Map()
  return readings.flatMap((reading) => {
    const { name, text = `Please say ${name}.`, samples = usualSamples, rateHz = 16_000, flags } = reading
    const prompt =
      listPrompts(project, script).find((known) => known.name === name) ??
      addPrompts(project, script, [{ name, text }])[0]
    if (!samples) return []
    const speaker = findOrAddSpeaker(project, reading.speaker ?? 'default').id
    if (!sessions.has(speaker)) sessions.set(speaker, startSession(project, { speaker }).id)
    const { file, path } = newTakeFile(project, prompt.id, speaker)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, wavOf(samples, rateHz))
    const session = sessions.get(speaker)
    return addTake(project, {
      prompt: prompt.id,
      session,
      file,
      rateHz,
      channels: 1,
      frames: samples.length,
      text,
      flags
    })
  })
}

/** Every visible file below a folder, with forward slashes, in order. */
export function namesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter(
      (name) => !name.startsWith('.') && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile()
    )
    .map((name) => name.replaceAll('\\', '/'))
    .sort()
}

export function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(namesIn(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]))
}

/** Kills a command once it has written this many WAV files for `folder`, so at the same step on a machine of any speed. */
export async function killAmongWriting(args: string[], folder: string, files: number): Promise<void> {
  const known = new Set(readdirSync(folder))
  const written = () =>
    readdirSync(folder)
      .filter((name) => !known.has(name) && isWorkFolder(name))
      .flatMap((work) => readdirSync(join(folder, work), { recursive: true, encoding: 'utf8' }))
      .filter((name) => name.endsWith('.wav')).length
  const child = startBluethroat(args)
  const timer = setInterval(() => {
    try {
      if (written() >= files) child.kill('SIGKILL')
    } catch {
      // The files were being published, which is as good a moment as any.
      child.kill('SIGKILL')
    }
  }, 5)
  await once(child, 'close')
  clearInterval(timer)
}
