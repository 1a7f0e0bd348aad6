import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { defaultMaryWeights, type MaryWeights } from '../../../src/common/contracts/selection'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { countKeys, diphoneLevel, levelsFor, prosodyLevel } from '../../../src/main/script/engine/levels'
import { selectAsMary, Usefulness } from '../../../src/main/script/engine/marytts'
import { exclamation, question } from '../../../src/main/script/engine/moods'
import { lengthOf, phonesIn, PoolBuilder, unitsOf } from '../../../src/main/script/engine/pool'
import { type SelectionTask, selectShortest } from '../../../src/main/script/engine/shortest'
import { countSentence, emptyCounts } from '../../../src/main/script/marytts/reports'

const job = unwatchedJob()
const unlimited = { sentences: Infinity, phones: Infinity }

/** Each sentence is a list of `[phone, prosody]`. */
function taskOf(sentences: number[][][], more: Partial<SelectionTask> = {}): SelectionTask {
  const builder = new PoolBuilder()
  for (const sentence of sentences) {
    sentence.forEach(([phone, prosody], at) =>
      builder.push(builder.unitOf(phone, sentence[at + 1]?.[0] ?? 0, prosody))
    )
    builder.endSentence()
  }
  const candidates = Int32Array.from(sentences.keys())
  return { pool: builder.finish(), candidates, kept: [], goal: 'diphones', budget: unlimited, ...more }
}

const phone = fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 0, max: 1 }))
const smallCorpus = fc.array(fc.array(phone, { minLength: 1, maxLength: 7 }), { minLength: 1, maxLength: 9 })
const subsetsOf = (size: number) =>
  Array.from({ length: 2 ** size }, (_, bits) => [...Array(size).keys()].filter((at) => bits & (1 << at)))

/** Phones of very unequal frequency, as in a language. */
function randomCorpus(size: number, phones = 12) {
  const random = seededRandom(7)
  const entry = () => [Math.floor(random() ** 3 * phones), Math.floor(random() * 3)]
  return Array.from({ length: size }, () => Array.from({ length: 5 + Math.floor(random() * 15) }, entry))
}

describe('the shortest method', () => {
  it('covers every key, between its bound and the optimum found by trying every subset', () => {
    fc.assert(
      fc.property(
        smallCorpus,
        fc.constantFrom('diphones' as const, 'prosody' as const),
        (sentences, goal) => {
          const task = taskOf(sentences, { goal })
          const covered = (picks: ArrayLike<number>) =>
            countKeys(task.pool, levelsFor(task.pool, goal)[0], picks)
          const covers = subsetsOf(sentences.length).filter(
            (subset) => covered(subset) === covered(task.candidates)
          )
          const optimum = Math.min(...covers.map((subset) => phonesIn(task.pool, subset)))
          const { picks, lowerBound } = selectShortest(task, job)
          expect(covered(picks)).toBe(covered(task.candidates))
          expect(lowerBound).toBeLessThanOrEqual(optimum)
          expect(phonesIn(task.pool, picks)).toBe(optimum)
        }
      ),
      { numRuns: 60 }
    )
  })

  it('keeps within any budget, fills it, and picks nothing twice', () => {
    const limit = (max: number) => fc.oneof(fc.integer({ min: 0, max }), fc.constant(Infinity))
    fc.assert(
      fc.property(smallCorpus, limit(10), limit(40), (sentences, count, phones) => {
        fc.pre(count < Infinity || phones < Infinity)
        const task = taskOf(sentences, { budget: { sentences: count, phones } })
        const { picks, goalPicks, lowerBound } = selectShortest(task, job)
        const spare = phones - phonesIn(task.pool, picks)
        expect(new Set(picks).size).toBe(picks.length)
        expect(picks.length).toBeLessThanOrEqual(count)
        expect(spare).toBeGreaterThanOrEqual(0)
        expect(lowerBound).toBeLessThanOrEqual(phonesIn(task.pool, goalPicks))
        const stillFit = task.candidates.filter(
          (other) => !picks.includes(other) && lengthOf(task.pool, other) <= spare
        )
        if (picks.length < count) expect([...stillFit]).toEqual([])
      }),
      { numRuns: 60 }
    )
  })

  it('covers as much with two sentences as the best pair does', () => {
    fc.assert(
      fc.property(smallCorpus, (sentences) => {
        const task = taskOf(sentences, { budget: { sentences: 2, phones: Infinity } })
        const covered = (picks: number[]) => countKeys(task.pool, diphoneLevel(task.pool), picks)
        const pairs = subsetsOf(sentences.length).filter((subset) => subset.length <= 2)
        expect(covered(selectShortest(task, job).picks)).toBe(Math.max(...pairs.map(covered)))
      }),
      { numRuns: 40 }
    )
  })

  it('spends spare room on prosody, after the sentences that cover the diphones', () => {
    const task = taskOf(randomCorpus(600))
    const { pool } = task
    const cover = selectShortest(task, job).picks
    const roomy = selectShortest({ ...task, budget: { sentences: 200, phones: Infinity } }, job).picks
    expect(roomy).toHaveLength(200)
    expect(countKeys(pool, prosodyLevel(pool), cover)).toBeLessThan(
      countKeys(pool, prosodyLevel(pool), task.candidates)
    )
    expect(countKeys(pool, prosodyLevel(pool), roomy)).toBe(
      countKeys(pool, prosodyLevel(pool), task.candidates)
    )
    const gains = roomy.map((_, at) => countKeys(pool, diphoneLevel(pool), roomy.slice(0, at + 1)))
    expect(gains[2 * cover.length]).toBe(countKeys(pool, diphoneLevel(pool), task.candidates))
    expect(gains[0]).toBeGreaterThan(gains[cover.length] - gains[cover.length - 1])
  })

  it('counts kept sentences as covered', () => {
    const [a, b] = [
      [
        [1, 0],
        [2, 0]
      ],
      [
        [3, 0],
        [1, 0]
      ]
    ]
    const task = taskOf([a, a, b], { kept: [0], candidates: Int32Array.of(1, 2) })
    expect(selectShortest(task, job)).toMatchObject({ picks: [2], lowerBound: 2 })
  })

  it('makes room for questions and exclamations that add no sound', () => {
    const dull = Array.from({ length: 60 }, () => [
      [0, 0],
      [0, 0]
    ])
    const moods = Uint8Array.from([
      ...Array(600).fill(0),
      ...Array(30).fill(question),
      ...Array(30).fill(exclamation)
    ])
    const task = taskOf([...randomCorpus(600, 30), ...dull], { budget: { sentences: 100, phones: Infinity } })
    const moodsOf = (picks: number[]) =>
      [question, exclamation].map((mood) => picks.filter((at) => moods[at] === mood).length)
    expect(moodsOf(selectShortest(task, job).picks)).toEqual([0, 0])
    expect(moodsOf(selectShortest({ ...task, moods }, job).picks)).toEqual([8, 3])
  })

  it('stops when it is cancelled', () => {
    const cancelling = { progress() {}, throwIfCancelled: () => expect.unreachable('cancelled') }
    expect(() => selectShortest(taskOf(randomCorpus(50)), cancelling)).toThrow(/cancelled/)
  })
})

describe('a pool', () => {
  it('keeps its units when there are more diphones than 16 bits can number', () => {
    const sentences = Array.from({ length: 10_000 }, (_, at) => [
      [at % 100, at % 7],
      [100 + Math.floor(at / 100), 0]
    ])
    const { pool } = taskOf(sentences)
    const firstOf = (at: number) => [pool.firstPhones[unitsOf(pool, at)[0] >> 3], unitsOf(pool, at)[0] & 7]
    expect(sentences.map((_, at) => firstOf(at))).toEqual(sentences.map(([first]) => first))
  })
})

describe("MaryTTS's method", () => {
  it.each(['inverse', '1minus', 'normal', 'none'] as const)(
    'picks as rescoring everything does, by %s frequency',
    (frequency) => {
      fc.assert(
        fc.property(smallCorpus, fc.constantFrom(1, 2, 1000), (sentences, wantedWeightDecrease) => {
          const { pool, candidates } = taskOf(sentences)
          const counts = emptyCounts()
          for (const sentence of candidates) countSentence(counts, unitsOf(pool, sentence))
          const weights: MaryWeights = { ...defaultMaryWeights, frequency, wantedWeightDecrease }
          const task = {
            pool,
            candidates,
            kept: [],
            occurrences: counts.occurrences,
            weights,
            stop: unlimited,
            phoneOrder: [0, 1, 2, 3]
          }
          const usefulness = new Usefulness(task)
          let left = [...candidates]
          for (const { sentence } of selectAsMary(task, job)) {
            expect(sentence).toBe(
              left.reduce((best, other) => (usefulness.of(other) > usefulness.of(best) ? other : best))
            )
            usefulness.cover(sentence)
            left = left.filter((other) => other !== sentence)
          }
          expect(left).toEqual([])
        }),
        { numRuns: 30 }
      )
    }
  )
})
