import type { Preview, Sound } from '../../common/contracts/conversion'
import type { ExportOptions } from '../../common/contracts/export'
import type { Outcome } from '../../common/failure'
import type { TakeId } from '../../common/contracts/ids'
import { TableCache } from '../audio/cache'
import { monoSignal } from '../audio/channels'
import { fromDb, toDb } from '../audio/decibels'
import { type ClipMeasures, gainsDb, measureClip, needsAllClips } from '../audio/levelling'
import { samplePeak } from '../audio/loudness'
import type { Signal } from '../audio/signal'
import { withAudio } from '../audio/source'
import { encodeWav } from '../audio/wav/write'
import { readingProject } from '../project/database'
import { toFailure } from '../runtime/errors'
import type { Job, RunningJob } from '../runtime/job'
import { sessionStarts } from '../takes/session-gaps'
import { getTake } from '../takes/store'
import { checkSettings, clipPool, inBatches, type InSession, sharedGains } from './batch'
import { type ClipInput, clipKey, type Measured, type Plan, withMeasuredClip } from './clip-tasks'
import type { Conversion } from './convert'
import { listInputs } from './folder-input'
import { clipInputOf, planOf } from './plan'
import { selectTakes } from './selection'

const maxHeardSeconds = 60
const slices = 1200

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

/** A recording as it is and as it would be written. `gainDb` is given where it depends on other clips. */
async function previewClip(input: ClipInput & { gainDb?: number }, plan: Plan, job: Job): Promise<Preview> {
  const { settings } = plan
  const before = await withAudio(
    input.file,
    ({ channels }) => {
      const signal = monoSignal(channels, 'auto')
      return soundOf(signal, measureClip({ signal, startFrame: 0 }, settings.loudnessLufs), 0, 24)
    },
    job
  )
  return withMeasuredClip(input, plan, job, ({ signal, startFrame }, { measures, warnings }) => {
    const gainDb = input.gainDb ?? gainsDb([{ measures, session: 0 }], settings)[0]
    const after = soundOf(signal, measures, gainDb, settings.bits)
    return { before, after, offsetSeconds: startFrame / signal.rateHz, warnings }
  })
}

function soundOf(signal: Signal, measures: ClipMeasures, gainDb: number, bits: 16 | 24): Sound {
  const { rateHz, frames } = signal
  const gain = Math.fround(fromDb(gainDb))
  const unscaled = new Float32Array(Math.min(frames, maxHeardSeconds * rateHz))
  signal.read(0, unscaled)
  const samples = unscaled.map((sample) => sample * gain)
  const edge = (slice: number): number => Math.floor((slice * samples.length) / slices)
  return {
    wav: encodeWav({ rateHz, channels: [samples] }, bits),
    peaks: Array.from({ length: slices }, (_, slice) =>
      samplePeak(samples.subarray(edge(slice), edge(slice + 1)))
    ),
    heardSeconds: samples.length / rateHz,
    seconds: frames / rateHz,
    rateHz,
    loudnessLufs: measures.loudnessLufs === null ? null : measures.loudnessLufs + gainDb,
    truePeakDbtp: measures.truePeak > 0 ? toDb(measures.truePeak) + gainDb : null
  }
}
