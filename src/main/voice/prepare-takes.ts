import { UserError } from '../../common/failure'
import type { LeftOut } from '../../common/contracts/voice'
import type { Project } from '../project/project'
import { cacheKey, fileStamp } from '../runtime/cache-key'
import { outcomeOf } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { batchThreadCount } from '../runtime/lanes'
import { takePath } from '../takes/files'
import type { AudioOrder } from './audio-task'
import type { Ledger } from './ledger'
import { leaveOut, type Material } from './material'
import { buildThreads } from './threads'

export interface Preparation {
  ledger: Ledger
  rateHz: number
  /** The files to write for an utterance, relative to the ledger's folder. */
  filesOf(name: string): AudioOrder['outputs']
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
  { ledger, rateHz, filesOf, redo, leftOut, progress, job }: Preparation
): Promise<{ ready: Material[]; pitchesHz: Map<string, Float32Array> }> {
  const pitchesHz = new Map<string, Float32Array>()
  const prepare = async ({ take, name }: Material): Promise<void> => {
    const source = takePath(project, take)
    const key = cacheKey(methodVersion, take.file, fileStamp(source), take.trim, rateHz)
    const files = filesOf(name)
    if (!redo && ledger.isCurrent(Object.values(files), key)) return
    const outputs = Object.fromEntries(
      Object.entries(files).map(([form, file]) => [form, ledger.place(file)])
    ) as typeof files
    try {
      pitchesHz.set(
        name,
        await project
          .service(buildThreads)
          .run('prepareAudio', { source, trim: take.trim, rateHz, outputs }, { signal: job.signal })
      )
    } finally {
      ledger.record(Object.values(files), pitchesHz.has(name) ? key : '')
    }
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
      if (['cancelled', 'disk-full', 'outside-folder'].includes(code)) fatal = new UserError(code, message)
      failed.add(material)
      leftOut.push(leaveOut(material.take, message, true))
    }
  }
  await Promise.all(Array.from({ length: batchThreadCount + 1 }, work))
  ledger.save()
  if (fatal) throw fatal
  return { ready: materials.filter((material) => !failed.has(material)), pitchesHz }
}
