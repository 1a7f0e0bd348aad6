import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { AudioSettings } from '../../common/contracts/conversion'
import { type Failure, isCancelled, type Outcome, UserError } from '../../common/failure'
import { type Clip, type Recipe, withClip } from '../audio/clip'
import { fromDb } from '../audio/decibels'
import { loadEncoder } from '../audio/encode'
import { type ClipMeasures, gainsDb, isSilent, measureClip } from '../audio/levelling'
import { withAudio } from '../audio/source'
import { cacheKey } from '../runtime/cache-key'
import { toFailure } from '../runtime/errors'
import type { Job } from '../runtime/job'
import type { LedgerEntry } from '../runtime/output/ledger'
import { type Staged, stageFile, type Target, versionAt } from '../runtime/output/stage'
import { requireIntact, type StoredAudio } from './intact'

/** Raise this whenever the same input and settings give other samples, so that old output is made again. */
const processingVersion = 1

/** What all the clips of a run have in common. */
export interface Plan {
  settings: AudioSettings
  padToSeconds?: number
  /** Clips that break these rules are measured, but not written. */
  rules?: { minSeconds: number; maxSeconds: number }
}

export interface ClipInput {
  file: string
  cut?: Recipe['cut']
  /** Leave it out if no speech is found in it. */
  needsSpeech?: boolean
  /** For a take: what its file must still be. */
  stored?: StoredAudio
}

export interface ClipOrder extends ClipInput {
  target: Target
  /** The name of `file` in the ledger. */
  source: string
  /** Given where it depends on other clips. */
  gainDb?: number
}

export interface Measured {
  measures: ClipMeasures
  inputSeconds: number
  warnings: string[]
}

/** What the ledger keeps of a clip, so that it need not be made again. */
interface ClipRecord extends Measured {
  gainDb: number
}

export type Exclusion = 'silent' | 'short' | 'long'

export interface ClipResult extends Measured {
  gainDb: number
  /** One of these two is there. */
  staged?: Staged
  exclusion?: Exclusion
}

export function exclusionOf(
  measures: ClipMeasures,
  { needsSpeech }: ClipInput,
  { rules }: Plan
): Exclusion | undefined {
  const seconds = measures.frames / measures.rateHz
  if (needsSpeech && isSilent(measures)) return 'silent'
  if (rules && seconds < rules.minSeconds) return 'short'
  return rules && seconds > rules.maxSeconds ? 'long' : undefined
}

/** Changes with the input file and with every setting that bears on the measures or the encoding. */
export function clipKey({ file, cut, stored }: ClipInput, { settings, padToSeconds }: Plan): string {
  const { size, mtimeMs, ctimeMs, ino } = statSync(file)
  const { level, peakDbfs, ...shaping } = settings
  const shape = Object.entries(shaping).sort()
  const inputs = [processingVersion, size, mtimeMs, ctimeMs, ino, cut, padToSeconds, shape]
  // A clip that is known by this key was made from a file that had been verified.
  return cacheKey(...inputs, ...(stored ? [stored.checksum, stored.frames] : []))
}

/** A ledger may be damaged, or a stranger's. */
function recordIn({ key: made, clip }: LedgerEntry, key: string): ClipRecord | undefined {
  if (made !== key || !clip) return undefined
  const { gainDb, inputSeconds, warnings, measures } = clip as ClipRecord
  if (!measures || !Array.isArray(warnings)) return undefined
  const { loudnessLufs, noiseDbfs, speechDbfs, rateHz, frames, startFrame, samplePeak, truePeak } = measures
  const levels = [loudnessLufs, noiseDbfs, speechDbfs].filter((level) => level !== null)
  const figures = [gainDb, inputSeconds, rateHz, frames, startFrame, samplePeak, truePeak, ...levels]
  const isSound =
    figures.every(Number.isFinite) && rateHz > 0 && warnings.every((warning) => typeof warning === 'string')
  return isSound ? { gainDb, inputSeconds, warnings, measures } : undefined
}

/** Runs `work` on each clip. One bad file fails alone; a full disk or a cancel ends them all. */
export async function eachClip<Input extends ClipInput, T>(
  inputs: Input[],
  work: (input: Input) => Promise<T>,
  job: Job
): Promise<Outcome<T>[]> {
  const outcomes: Outcome<T>[] = []
  for (const input of inputs) {
    job.throwIfCancelled()
    try {
      outcomes.push({ ok: true, value: await work(input) })
    } catch (error) {
      const failure = toFailure(error, input.file)
      if (isCancelled(error) || failure.code === 'disk-full')
        throw new UserError(failure.code, failure.message)
      outcomes.push({ ok: false, failure: naming(input.file, failure) })
    }
  }
  return outcomes
}

function naming(file: string, failure: Failure): Failure {
  const isNamed = failure.message.includes(file)
  return isNamed ? failure : { ...failure, message: `Cannot convert "${file}": ${failure.message}` }
}

/** Runs `work` on the clip that the plan makes of a file. */
export async function withMeasuredClip<T>(
  { file, cut, stored }: ClipInput,
  { settings, padToSeconds }: Plan,
  job: Job,
  work: (clip: Clip, measured: Measured) => T
): Promise<Awaited<T>> {
  if (stored) await requireIntact(file, stored)
  return withAudio(
    file,
    ({ channels, info: { frames, rateHz, warnings } }) => {
      if (frames === 0) throw new UserError('bad-audio', `"${file}" holds no audio. Record or copy it again.`)
      const measure = (clip: Clip): T =>
        work(clip, {
          measures: measureClip(clip, settings.loudnessLufs),
          inputSeconds: frames / rateHz,
          warnings
        })
      return withClip(channels, { ...settings, cut, padToSeconds }, measure, job)
    },
    job
  )
}

export async function measureInput(
  input: ClipInput & { target?: Target },
  plan: Plan,
  job: Job
): Promise<Measured> {
  const key = clipKey(input, plan)
  const known = input.target?.versions.map((entry) => recordIn(entry, key)).find(Boolean)
  return known ?? withMeasuredClip(input, plan, job, (_, measured) => measured)
}

export async function writeClip(order: ClipOrder, plan: Plan, job: Job): Promise<ClipResult> {
  const key = clipKey(order, plan)
  const { settings } = plan
  const judge = ({ measures, inputSeconds, warnings }: Measured): ClipResult => ({
    measures,
    inputSeconds,
    warnings,
    gainDb: order.gainDb ?? gainsDb([{ measures, session: 0 }], settings)[0],
    exclusion: exclusionOf(measures, order, plan)
  })

  const { target, source } = order
  for (const version of target.versions) {
    const record = recordIn(version, key)
    if (!record) continue
    const result = judge(record)
    if (result.exclusion) return result
    const entry = result.gainDb === record.gainDb && versionAt(join(target.folder, target.path), [version])
    if (entry) return { ...result, staged: { entry: { ...entry, source }, isUnchanged: true } }
  }

  const encode = await loadEncoder(settings.container)
  return withMeasuredClip(order, plan, job, ({ signal }, measured) => {
    const result = judge(measured)
    if (result.exclusion) return result
    const clip: ClipRecord = { gainDb: result.gainDb, ...measured }
    const gain = fromDb(result.gainDb)
    const staged = stageFile(target, (write) => encode(signal, settings.bits, gain, write), {
      key,
      source,
      clip
    })
    return { ...result, staged }
  })
}
