import type { AudioSettings, Preview } from '../../common/conversion'
import type { ExportOptions } from '../../common/export'
import type { Outcome } from '../../common/failure'
import type { TakeId } from '../../common/ids'
import { TableCache } from '../audio/cache'
import { needsAllClips } from '../audio/levelling'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { getTake } from '../takes/store'
import { checkSettings, type ClipPool, inBatches, type InSession, sharedGains, withClipPool } from './batch'
import { type ClipInput, clipKey, type Plan } from './clip-tasks'
import { clipInputOf, planOf } from './dataset'
import { listInputs, sessionsByTime } from './folder-input'
import type { Measured } from './output/ledger'
import { selectTakes } from './selection'

/** Stepping from take to take would otherwise measure all the others each time. */
const measured = new TableCache<Outcome<Measured>>(50_000)

export function previewTake(
  project: Project,
  id: TakeId,
  options: ExportOptions,
  job: RunningJob
): Promise<Preview> {
  const others = (): InSession<ClipInput>[] =>
    selectTakes(project, options).chosen.map(({ take }) => clipInputOf(project, take))
  return preview(clipInputOf(project, getTake(project, id)), others, planOf(options), job)
}

export function previewFile(
  file: string,
  { inputs, allTakes, settings }: { inputs: string[]; allTakes: boolean; settings: AudioSettings },
  job: RunningJob
): Promise<Preview> {
  checkSettings(settings)
  const others = (): InSession<ClipInput>[] => {
    const { files, earlier } = listInputs(inputs, allTakes)
    const sessions = sessionsByTime([...files, ...earlier])
    return files.map((input) => ({ file: input.file, session: sessions.get(input.modifiedMs)! }))
  }
  return preview({ file }, others, { settings }, job)
}

/** `listAll` gives the clips that would be written with it, which its gain may depend on. */
function preview(
  input: ClipInput,
  listAll: () => InSession<ClipInput>[],
  plan: Plan,
  job: RunningJob
): Promise<Preview> {
  return withClipPool(async (pool) => {
    const all = needsAllClips(plan.settings) ? listAll() : []
    const gains = sharedGains(all, await measureAll(all, plan, pool, job), plan)
    const gainDb = gains[all.findIndex(({ file }) => file === input.file)]
    return pool.run('preview', { input: { ...input, gainDb }, plan }, { signal: job.signal })
  })
}

async function measureAll(
  all: ClipInput[],
  plan: Plan,
  pool: ClipPool,
  { signal }: RunningJob
): Promise<Outcome<Measured>[]> {
  const outcomes = new Map<ClipInput, Outcome<Measured>>()
  const keys = new Map<ClipInput, string>()
  for (const input of all) {
    try {
      const key = clipKey(input, plan)
      const known = measured.find(key)
      if (known) outcomes.set(input, known)
      else keys.set(input, key)
    } catch (error) {
      outcomes.set(input, { ok: false, failure: toFailure(error) })
    }
  }
  const unknown = [...keys.keys()]
  const fresh = await inBatches(unknown, (inputs) => pool.run('measure', { inputs, plan }, { signal }))
  unknown.forEach((input, index) =>
    outcomes.set(
      input,
      measured.get(keys.get(input)!, () => fresh[index])
    )
  )
  return all.map((input) => outcomes.get(input)!)
}
