import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import {
  defaultSettings,
  type LengthLimits,
  maryLimits,
  type SelectionSettings
} from '../../common/contracts/selection'
import type { Job } from '../runtime/job'
import { countKeys, levelsFor } from './engine/levels'
import { lengthOf, phonesIn, type Pool, unitsOf } from './engine/pool'
import { type MaryInputs, readSentenceList, settingsOf, unknownSentence } from './marytts/files'
import { countSentence, emptyCounts } from './marytts/reports'
import { limitsWithin, type Picked, runMethod } from './methods'
import { readTripleFile } from './triple-file'

export interface FileRequest {
  file: string
  settings: Partial<SelectionSettings>
  phones?: number
  maryInputs: MaryInputs
}

export interface FileSelection extends LengthLimits, Pick<Picked, 'proof'> {
  /** Line numbers, from 1, in the order picked. */
  ids: number[]
  phones: number
  goal: SelectionSettings['goal']
  /** Keys of the goal: those that the selection holds, and those that it or any eligible sentence does. */
  covered: number
  reachable: number
  /** No selection that covers the same keys has fewer phones. MaryTTS's method proves nothing. */
  lowerBound: number | null
  eligible: number
  tooShort: number
  tooLong: number
}

/** Selects from a file of `phone,next_phone,prosody` lines. It needs no project. */
export async function selectFromFile(request: FileRequest, job: Job): Promise<FileSelection> {
  const { file, maryInputs } = request
  const startedAt = new Date()
  const settings = { ...defaultSettings, ...settingsOf(maryInputs), ...request.settings }
  const limits = limitsWithin(maryLimits, settings)
  const { pool, phoneNames } = await readTripleFile(file, job)
  const unwanted = listedSentences(maryInputs.unwanted, pool, file)
  const kept = [...listedSentences(maryInputs.selected, pool, file)].filter(
    (sentence) => !unwanted.has(sentence)
  )
  const excludedIds = new Set([...unwanted, ...kept])

  const counts = emptyCounts()
  const eligible: number[] = []
  const left = { tooShort: 0, tooLong: 0 }
  for (let sentence = 0; sentence < pool.size; sentence++) {
    const length = lengthOf(pool, sentence)
    if (length === 0) continue
    countSentence(counts, unitsOf(pool, sentence))
    if (length < limits.minPhones) left.tooShort++
    else if (length > limits.maxPhones) left.tooLong++
    else if (!excludedIds.has(sentence)) eligible.push(sentence)
  }
  if (left.tooShort + left.tooLong === counts.sentences) throw noneEligible(file, limits, left)

  const keptPhones = phonesIn(pool, kept)
  const budget = {
    sentences: Math.max(0, (settings.sentences ?? Infinity) - kept.length),
    phones: Math.max(0, (request.phones ?? Infinity) - keptPhones)
  }
  const idOf = (sentence: number): number => sentence + 1
  const log = { startedAt, source: file, idOf }
  const candidates = Int32Array.from(eligible)
  const picked = runMethod(
    { pool, candidates, kept, budget, settings, limits, phoneNames, counts, maryInputs, log },
    job
  )
  const selection = [...kept, ...picked.picks]
  const [level] = levelsFor(pool, settings.goal)
  const proof = picked.proof && {
    phones: picked.proof.phones + keptPhones,
    lowerBound: picked.proof.lowerBound + keptPhones
  }
  return {
    ids: selection.map(idOf),
    phones: phonesIn(pool, selection),
    covered: countKeys(pool, level, selection),
    reachable: countKeys(pool, level, eligible.concat(kept)),
    lowerBound: proof?.lowerBound ?? null,
    proof,
    goal: settings.goal,
    eligible: eligible.length,
    ...left,
    ...limits
  }
}

function listedSentences(path: string | undefined, pool: Pool, file: string): Set<number> {
  const sentences = readSentenceList(path).map((entry) => {
    const { id = 0 } = entry
    if (id >= 1 && id <= pool.size && lengthOf(pool, id - 1) > 0) return id - 1
    throw unknownSentence(path!, entry, `"${file}"`)
  })
  return new Set(sentences)
}

function noneEligible(
  file: string,
  limits: LengthLimits,
  left: { tooShort: number; tooLong: number }
): UserError {
  return new UserError(
    'no-candidates',
    `No sentence of "${file}" has ${limits.minPhones} to ${limits.maxPhones} triples: ${formatCount(left.tooShort)} ` +
      `are shorter and ${formatCount(left.tooLong)} longer. Widen the limits with --min-phones and --max-phones.`
  )
}
