import type { Preview } from '../../common/contracts/conversion'
import type { ExportOptions } from '../../common/contracts/export'
import type { Outcome } from '../../common/failure'
import type { TakeId } from '../../common/contracts/ids'
import { TableCache } from '../audio/cache'
import { needsAllClips } from '../audio/levelling'
import { readingProject } from '../project/database'
import { toFailure } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { sessionStarts } from '../takes/session-gaps'
import { getTake } from '../takes/store'
import { checkSettings, clipPool, inBatches, type InSession, sharedGains } from './batch'
import { type ClipInput, clipKey, type Plan } from './clip-tasks'
import type { Conversion } from './convert'
import { listInputs } from './folder-input'
import type { Measured } from './output/ledger'
import { clipInputOf, planOf } from './plan'
import { previewClip } from './preview-task'
import { selectTakes } from './selection'

/** Stepping from take to take would otherwise measure all the others each time. */
const measured = new TableCache<Outcome<Measured>>(50_000)

export function previewTake(
  { folder, take, options }: { folder: string; take: TakeId; options: ExportOptions },
  job: RunningJob
): Promise<Preview> {
  return readingProject(folder, (db) => {
    const others = (): InSession<ClipInput>[] =>
      selectTakes({ db }, options).chosen.map((chosen) => clipInputOf({ folder }, chosen.take))
    return preview(clipInputOf({ folder }, getTake({ db }, take)), others, planOf(options), job)
  })
}

export function previewFile(
  { file, inputs, allTakes, settings }: Omit<Conversion, 'folder'> & { file: string },
  job: RunningJob
): Promise<Preview> {
  checkSettings(settings)
  const others = (): InSession<ClipInput>[] => {
    const { files, earlier } = listInputs(inputs, allTakes)
    const sessions = sessionStarts([...files, ...earlier].map((input) => input.modifiedMs))
    return files.map((input) => ({ file: input.file, session: sessions.get(input.modifiedMs)! }))
  }
  return preview({ file }, others, { settings }, job)
}

/** `listAll` gives the clips that would be written with it, which its gain may depend on. */
async function preview(
  input: ClipInput,
  listAll: () => InSession<ClipInput>[],
  plan: Plan,
  job: RunningJob
): Promise<Preview> {
  const all = needsAllClips(plan.settings) ? listAll() : []
  const gains = sharedGains(all, await measureAll(all, plan, job), plan)
  const gainDb = gains[all.findIndex(({ file }) => file === input.file)]
  return previewClip({ ...input, gainDb }, plan, job)
}

async function measureAll(
  all: ClipInput[],
  plan: Plan,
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
  const pool = clipPool()
  const fresh = await inBatches(unknown, (inputs) => pool.run('measure', { inputs, plan }, { signal }))
  unknown.forEach((input, index) =>
    outcomes.set(
      input,
      measured.get(keys.get(input)!, () => fresh[index])
    )
  )
  return all.map((input) => outcomes.get(input)!)
}
