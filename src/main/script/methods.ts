import { UserError } from '../../common/failure'
import type { LengthLimits, SelectionSettings } from '../../common/contracts/selection'
import type { Job } from '../runtime/job'
import { selectAsMary } from './engine/marytts'
import { phonesIn } from './engine/pool'
import { type SelectionTask, selectShortest } from './engine/shortest'
import { type MaryInputs, readDefinedPhones } from './marytts/files'
import { type LogDetails, writeMaryLogs } from './marytts/logs'
import type { CorpusCounts } from './marytts/reports'
import { formatStop, noLimits } from './marytts/settings'

/** Everything that either method needs, from a project or from a file. */
export interface MethodInput extends Omit<SelectionTask, 'goal'> {
  settings: SelectionSettings
  limits: LengthLimits
  /** By code. */
  phoneNames: readonly string[]
  counts: CorpusCounts
  maryInputs: MaryInputs
  log: Omit<LogDetails, 'stop'>
}

export interface Picked {
  picks: number[]
  /** The phones spent on the goal, and the proven fewest that would add as much. Only `shortest` proves one. */
  proof?: { phones: number; lowerBound: number }
}

/** The limits that the user set. The usual ones stand in for the rest, and give way where they would clash. */
export function limitsWithin(usual: LengthLimits, set: Partial<LengthLimits>): LengthLimits {
  const { minPhones = (set.maxPhones ?? Infinity) < usual.minPhones ? noLimits.minPhones : usual.minPhones } =
    set
  const { maxPhones = minPhones > usual.maxPhones ? noLimits.maxPhones : usual.maxPhones } = set
  if (minPhones <= maxPhones) return { minPhones, maxPhones }
  const cause = `The shortest sentence allowed (${minPhones} phones) is longer than the longest (${maxPhones}).`
  throw new UserError('usage', `${cause} Lower the one or raise the other.`)
}

export function runMethod(input: MethodInput, job: Job): Picked {
  if (input.settings.method === 'marytts') return { picks: pickAsMary(input, job) }
  const { picks, lowerBound, goalPicks } = selectShortest({ ...input, goal: input.settings.goal }, job)
  return { picks, proof: { phones: phonesIn(input.pool, goalPicks), lowerBound } }
}

function pickAsMary(input: MethodInput, job: Job): number[] {
  const { pool, candidates, kept, budget, settings, counts, phoneNames, limits, maryInputs } = input
  const definedPhones = phonesDefinedFor(input)
  const codes = new Map(phoneNames.map((name, code) => [name, code]))
  const phoneOrder = definedPhones.flatMap((name) => codes.get(name) ?? [])
  const hasSize = budget.sentences < Infinity || budget.phones < Infinity
  const stop = { ...budget, goal: settings.stopAtGoal || !hasSize ? settings.goal : undefined }
  const weights = settings.mary
  const picks = selectAsMary(
    { pool, candidates, kept, occurrences: counts.occurrences, weights, stop, phoneOrder },
    job
  )
  if (maryInputs.logs !== undefined) {
    const run = { pool, phoneNames, definedPhones, counts, weights, limits, kept, picks }
    writeMaryLogs(maryInputs.logs, run, {
      ...input.log,
      stop: formatStop(settings.sentences ?? Infinity, stop.goal)
    })
  }
  return picks.map(({ sentence }) => sentence)
}

/** From the feature definition file, or else as MaryTTS would list the phones that occur. */
function phonesDefinedFor({ pool, phoneNames, maryInputs }: MethodInput): readonly string[] {
  const occurring = [...new Set([...pool.firstPhones, ...pool.nextPhones])].map((code) => phoneNames[code])
  const path = maryInputs.featureDefinition
  if (path === undefined) return ['0', ...occurring.filter((name) => name !== '0').sort()]
  const defined = readDefinedPhones(path)
  const strays = occurring.filter((name) => !defined.includes(name))
  if (strays.length === 0) return defined
  const cause = `"${path}" lacks phones that the sentences have: ${strays.slice(0, 10).join(' ')}.`
  throw new UserError('bad-feature', `${cause} Use this language's feature definition, or none.`)
}
