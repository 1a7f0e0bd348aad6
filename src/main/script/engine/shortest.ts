import { seededRandom, shuffled } from '../../../common/random'
import type { Job } from '../../runtime/job'
import type { Budget } from './anneal'
import { type BestCover, coverBest } from './best-cover'
import { fewestPhones } from './full-cover'
import { countHolders, type Level, levelsFor } from './levels'
import { buildMatrix } from './matrix'
import { missingMoods, withMoodSlots } from './moods'
import { openKeys, orderByValue, promptOverheadPhones } from './order'
import { lengthOf, phonesIn, type Pool } from './pool'

export interface SelectionTask {
  pool: Pool
  /** The sentences that may be picked, in rising order. */
  candidates: Int32Array
  /** Sentences that count as covered already. They use none of the budget. */
  kept: readonly number[]
  goal: 'diphones' | 'prosody'
  budget: Budget
  /** By sentence. When given, a share of the picks are questions and exclamations. */
  moods?: Uint8Array
}

export interface ShortestSelection {
  /** Most valuable first. */
  picks: number[]
  /** The picks that were made for the goal, rather than with room to spare. */
  goalPicks: number[]
  /** Proven: no candidates with fewer phones add the same keys of the goal. */
  lowerBound: number
}

/** About how many keys each sentence of a cover is there for. It only sizes the share of questions. */
const keysPerSentence = 5

const details: Record<Level['name'], string> = {
  diphones: 'Covering diphones',
  prosody: 'Covering intonation',
  'second examples': 'Adding second examples',
  triphones: 'Adding triphones'
}

/** Covers the goal in the fewest phones. With a budget it covers the most, and spends what is left on more. */
export function selectShortest(task: SelectionTask, job: Job): ShortestSelection {
  const { pool, budget, kept } = task
  const levels = levelsFor(pool, task.goal)
  const isLimited = budget.sentences < Infinity || budget.phones < Infinity

  job.progress({ done: 0, detail: details[levels[0].name] })
  const forGoal = coverLevel(task, levels[0], [], job)
  const lowerBound = forGoal.lowerBound ?? boundForSameKeys(task, levels[0], forGoal.sentences, job)
  let picks = forGoal.sentences
  if (isLimited) {
    for (const level of levels.slice(1)) {
      job.progress({ done: 0, detail: details[level.name] })
      picks = picks.concat(coverLevel(task, level, picks, job).sentences)
    }
    picks = picks.concat(fillUp(task, picks))
  }
  const sentenceCharge = budget.sentences < Infinity ? 100 * promptOverheadPhones : promptOverheadPhones
  return {
    picks: orderByValue(pool, levels, kept, picks, sentenceCharge),
    goalPicks: forGoal.sentences,
    lowerBound
  }
}

/** The budget that `picks` leave, and the other candidates that fit in it. */
function whatIsLeft(
  { pool, budget, candidates }: SelectionTask,
  picks: readonly number[]
): { room: Budget; others: Int32Array } {
  const room = { sentences: budget.sentences - picks.length, phones: budget.phones - phonesIn(pool, picks) }
  if (room.sentences <= 0) return { room, others: new Int32Array(0) }
  const isPicked = new Uint8Array(pool.size)
  for (const sentence of picks) isPicked[sentence] = 1
  const others = new Int32Array(candidates.length)
  let count = 0
  for (const sentence of candidates) {
    if (!isPicked[sentence] && lengthOf(pool, sentence) <= room.phones) others[count++] = sentence
  }
  return { room, others: others.subarray(0, count) }
}

function coverLevel(task: SelectionTask, level: Level, picks: readonly number[], job: Job): BestCover {
  const { pool, moods } = task
  const { room, others } = whatIsLeft(task, picks)
  const chosen = [...task.kept, ...picks]
  const isOpen = openKeys(pool, level, chosen)
  const keyCount = countHolders(pool, level, others).reduce(
    (sum, holders, key) => sum + (holders && isOpen[key]),
    0
  )
  if (keyCount === 0) return { sentences: [], lowerBound: 0 }

  const meanPhones = phonesIn(pool, others) / others.length
  const expected = Math.min(room.sentences, room.phones / meanPhones, keyCount / keysPerSentence)
  const slots = moods ? missingMoods(moods, chosen, others, expected) : []
  if (!moods || slots.every((count) => count === 0))
    return coverBest(buildMatrix(pool, level, others, isOpen), room, job)
  const widened = withMoodSlots(level, moods, others, slots)
  const isOpenOrSlot = new Uint8Array(widened.keySpace).fill(1)
  isOpenOrSlot.set(isOpen)
  // The bound of this problem is left out: it holds only for the way the slots were dealt.
  return { sentences: coverBest(buildMatrix(pool, widened, others, isOpenOrSlot), room, job).sentences }
}

function boundForSameKeys(task: SelectionTask, level: Level, picks: readonly number[], job: Job): number {
  const holders = countHolders(task.pool, level, picks)
  const wereAdded = openKeys(task.pool, level, task.kept).map((isOpen, key) =>
    holders[key] > 0 ? isOpen : 0
  )
  return fewestPhones(buildMatrix(task.pool, level, task.candidates, wereAdded), job)
}

/** Once every level is covered, any sentence is as good as another. */
function fillUp(task: SelectionTask, picks: readonly number[]): number[] {
  const { room, others } = whatIsLeft(task, picks)
  const added: number[] = []
  for (const sentence of shuffled([...others], seededRandom(1))) {
    if (added.length === room.sentences) break
    if (lengthOf(task.pool, sentence) > room.phones) continue
    room.phones -= lengthOf(task.pool, sentence)
    added.push(sentence)
  }
  return added
}
