import { readFileSync } from 'node:fs'
import { formatCount } from '../src/common/format'
import { defaultMaryWeights, maryLimits } from '../src/common/contracts/selection'
import { unwatchedJob } from '../src/main/runtime/job'
import { type MaryTask, selectAsMary, Usefulness } from '../src/main/script/engine/marytts'
import { lengthOf, unitsOf } from '../src/main/script/engine/pool'
import { countSentence, emptyCounts } from '../src/main/script/marytts/reports'
import type { FileSelection } from '../src/main/script/select-file'
import { readTripleFile } from '../src/main/script/triple-file'
import { bluethroatJson } from '../test/support/cli'
import { shared } from '../test/support/needs'
import { type Bench, medianSecondsOf, secondsOf } from './figures'

const instance = shared('bench', 'en-selection.txt.gz')
const select = (...options: string[]): FileSelection => bluethroatJson('select', instance, ...options)

/** MaryTTS's own loop, on the same flat arrays and with the same scoring code as ours. */
function rescoringEverything(task: MaryTask): number[] {
  const usefulness = new Usefulness(task)
  const left = Array.from(task.candidates)
  const picks: number[] = []
  while (picks.length < task.stop.sentences) {
    let best = 0
    let bestScore = -1
    for (let at = 0; at < left.length; at++) {
      const score = usefulness.of(left[at])
      if (score <= bestScore) continue
      best = at
      bestScore = score
    }
    usefulness.cover(left[best])
    picks.push(...left.splice(best, 1))
  }
  return picks
}

async function thousandPicks(): Promise<MaryTask> {
  const { pool, phoneNames } = await readTripleFile(instance, unwatchedJob())
  const all = Int32Array.from({ length: pool.size }, (_, sentence) => sentence)
  const counts = emptyCounts()
  for (const sentence of all) countSentence(counts, unitsOf(pool, sentence))
  const isEligible = (length: number): boolean =>
    length >= maryLimits.minPhones && length <= maryLimits.maxPhones
  return {
    pool,
    candidates: all.filter((sentence) => isEligible(lengthOf(pool, sentence))),
    kept: [],
    occurrences: counts.occurrences,
    weights: defaultMaryWeights,
    stop: { sentences: 1000, phones: Infinity },
    phoneOrder: [...phoneNames.keys()]
  }
}

const countSame = (ours: number[], theirs: number[]): number =>
  ours.filter((id, at) => id === theirs[at]).length

export const run: Bench = async (report) => {
  const { fullCover, budget, maryttsFirstIds } = JSON.parse(
    readFileSync(shared('bench', 'en-selection.json'), 'utf8')
  )
  for (const [goal, known, atMost] of [
    ['diphones', fullCover.diphones, 1.5],
    ['prosody', fullCover.diphonesWithProsody, 0.3]
  ]) {
    let cover!: FileSelection
    const seconds = await secondsOf(() => (cover = select('--goal', goal)))
    const note = `best known ${formatCount(known.bestKnown.phones)}; MaryTTS ${formatCount(known.marytts.phones)}`
    const bound = `bound ${formatCount(cover.lowerBound!)}; linear programme ${known.lpBoundPhones}`
    report({ name: `Full cover, ${goal}: keys`, value: cover.covered, atLeast: known.keys })
    report({ name: `Full cover, ${goal}: length`, value: cover.phones, unit: 'phones', note })
    report({
      name: `Full cover, ${goal}: above its bound`,
      value: 100 * (cover.phones / cover.lowerBound! - 1),
      unit: '%',
      atMost,
      note: bound
    })
    report({ name: `Full cover, ${goal}: whole command`, value: seconds, unit: 's', atMost: 10 })
  }

  const { sentences90, phones10000 } = budget
  report({
    name: 'Diphones in 90 sentences',
    value: select('--sentences', '90').covered,
    atLeast: 1046,
    note: `MaryTTS ${sentences90.marytts.diphones}`
  })
  report({
    name: 'Diphones with prosody in 10,000 phones',
    value: select('--phones', '10000', '--goal', 'prosody').covered,
    note: `MaryTTS ${phones10000.marytts.diphonesWithProsody}; greedy ${phones10000.greedyPrunedForProsody.diphonesWithProsody}`
  })
  const { ids } = select('--method', 'marytts', '--sentences', '200')
  report({
    name: "MaryTTS's method: published picks matched",
    value: countSame(ids, maryttsFirstIds),
    atLeast: 200
  })

  const task = await thousandPicks()
  let [lazy, plain]: number[][] = [[], []]
  const ours = await medianSecondsOf(
    3,
    () => (lazy = selectAsMary(task, unwatchedJob()).map(({ sentence }) => sentence))
  )
  const theirs = await medianSecondsOf(3, () => (plain = rescoringEverything(task)))
  report({
    name: "MaryTTS's method: picks the same as rescoring everything",
    value: countSame(lazy, plain),
    atLeast: 1000
  })
  report({
    name: "MaryTTS's method: 1,000 picks against rescoring everything",
    value: theirs / ours,
    unit: '× as fast',
    atLeast: 10,
    note: `${ours.toFixed(3)} s against ${theirs.toFixed(2)} s`
  })
}
