import { seededRandom, shuffled } from '../../../common/random'
import type { Job } from '../../runtime/job'
import type { Budget } from './anneal'
import { type BestCover, coverBest } from './best-cover'
import { fewestPhones } from './full-cover'
import { countHolders, countKeys, type Level, levelsFor } from './levels'
import { buildMatrix, type Matrix } from './matrix'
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
/** A budget this many times the goal's needs has room for moods afterwards. */
const roomyGrowth = 1.5
/** A cover with this share of the wished-for questions and exclamations is not worth finding again. */
const enoughOfMood = 0.6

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
  const forGoal = coverGoal(task, levels[0], job)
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

/**
 * Covers the goal without regard to mood first, which is quicker and proves more. That stands if it happens to
 * have enough questions and exclamations, or leaves room to add them.
 */
function coverGoal(task: SelectionTask, level: Level, job: Job): BestCover {
  const { pool, moods, kept, candidates, budget } = task
  const plain = coverLevel({ ...task, moods: undefined }, level, [], job)
  const count = plain.sentences.length
  if (!moods || count === 0) return plain
  const phones = phonesIn(pool, plain.sentences)
  const growth = Math.min(budget.sentences / count, budget.phones / phones)
  if (growth >= roomyGrowth && growth < Infinity) return plain
  const wanted = missingMoods(moods, kept, candidates, count)
  const got = (mood: number): number => plain.sentences.filter((sentence) => moods[sentence] === mood).length
  if (wanted.every((slots, mood) => got(mood) >= enoughOfMood * slots)) return plain

  const { sentences } = coverLevel(task, level, [], job, count)
  const [before, after] = [plain.sentences, sentences].map((picks) =>
    countKeys(pool, level, [...kept, ...picks])
  )
  if (plain.lowerBound === undefined) return { sentences }
  // Only a full cover comes with a bound, and a full cover is not given up for the sake of moods.
  return after < before ? plain : { sentences, lowerBound: plain.lowerBound }
}

/** `size` is about how many sentences it will take, if that is known. */
function coverLevel(
  task: SelectionTask,
  level: Level,
  picks: readonly number[],
  job: Job,
  size?: number
): BestCover {
  const { pool, moods } = task
  const { room, others } = whatIsLeft(task, picks)
  const chosen = [...task.kept, ...picks]
  const isOpen = openKeys(pool, level, chosen)
  const solve = (matrix: Matrix): BestCover =>
    matrix.keyCount > 0 ? coverBest(matrix, room, job) : { sentences: [], lowerBound: 0 }
  if (!moods || others.length === 0) return solve(buildMatrix(pool, level, others, isOpen))

  const keyCount = countHolders(pool, level, others).reduce(
    (sum, holders, key) => sum + (holders && isOpen[key]),
    0
  )
  const meanPhones = phonesIn(pool, others) / others.length
  const expected = size ?? Math.min(room.sentences, room.phones / meanPhones, keyCount / keysPerSentence)
  const widened = withMoodSlots(level, moods, others, missingMoods(moods, chosen, others, expected))
  const isOpenOrSlot = new Uint8Array(widened.keySpace).fill(1)
  isOpenOrSlot.set(isOpen)
  // The bound of this problem is left out: it holds only for the way the slots were dealt.
  return { sentences: solve(buildMatrix(pool, widened, others, isOpenOrSlot)).sentences }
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
