import { posix } from 'node:path'
import { UserError } from '../../common/failure'
import type { LeftOut } from '../../common/contracts/voice'
import { storedAudioOf } from '../export/intact'
import { protectLastCopies } from '../export/last-copies'
import type { Project } from '../project/project'
import { cacheKey, fileStamp } from '../runtime/cache-key'
import { outcomeOf } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { batchThreadCount } from '../runtime/lanes'
import type { OutputFolder } from '../runtime/output/folder'
import type { Target } from '../runtime/output/stage'
import { takePath } from '../takes/files'
import type { AudioForms } from './audio-task'
import { leaveOut, type Material } from './material'
import { buildThreads } from './threads'

export interface Preparation {
  output: OutputFolder
  rateHz: number
  /** The files to write for an utterance, relative to the output folder. */
  filesOf(name: string): AudioForms<string>
  /** Write even those that are up to date. */
  redo?: boolean
  /** Gains the takes whose audio cannot be read. */
  leftOut: LeftOut[]
  progress(done: number, total: number): void
  job: RunningJob
}

/** Raise it when `prepareAudio` changes what it writes. */
const methodVersion = 1

/** Writes the audio of each take on worker threads. `pitchesHz` has an entry for each that was written anew. */
export async function prepareTakes(
  project: Project,
  materials: Material[],
  { output, rateHz, filesOf, redo, leftOut, progress, job }: Preparation
): Promise<{ ready: Material[]; pitchesHz: Map<string, Float32Array> }> {
  const pitchesHz = new Map<string, Float32Array>()
  const prepare = async ({ take, name }: Material): Promise<void> => {
    const source = takePath(project, take)
    const key = cacheKey(methodVersion, take.file, fileStamp(source), take.trim, rateHz)
    const files = filesOf(name)
    if (!redo && output.reuse(Object.values(files), key)) return
    const targets = Object.fromEntries(
      Object.entries(files).map(([form, file]) => [form, output.target(file)])
    ) as AudioForms<Target>
    const making = { key, source: take.file }
    const order = { source, stored: storedAudioOf(take), trim: take.trim, rateHz, targets, making }
    const prepared = await project.service(buildThreads).run('prepareAudio', order, { signal: job.signal })
    for (const file of prepared.files) output.record(file)
    pitchesHz.set(name, prepared.pitchesHz)
  }
  const failed = new Set<Material>()
  const waiting = [...materials].reverse()
  let [done, fatal] = [0, undefined as UserError | undefined]
  const work = async (): Promise<void> => {
    for (let material = waiting.pop(); material && !fatal; material = waiting.pop()) {
      const outcome = await outcomeOf(() => prepare(material))
      progress(++done, materials.length)
      if (outcome.ok) continue
      const { code, message } = outcome.failure
      if (['cancelled', 'disk-full', 'outside-folder', 'in-the-way'].includes(code))
        fatal = new UserError(code, message)
      failed.add(material)
      leftOut.push(leaveOut(material.take, message, true))
    }
  }
  await Promise.all(Array.from({ length: batchThreadCount + 1 }, work))
  if (fatal) throw fatal
  const ready = materials.filter((material) => !failed.has(material))
  const lostNames = [...failed].map(({ name }) => posix.basename(name))
  await protectLastCopies(project, output, new Set(ready.map(({ take }) => take.file)), new Set(lostNames))
  output.save()
  return { ready, pitchesHz }
}
