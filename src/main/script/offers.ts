import type { SentenceId } from '../../common/contracts/ids'
import { PAUSE } from '../../common/phones'
import type { Offer } from '../../common/contracts/selection'
import { type Features, featuresOfSentence, scanCandidates } from '../corpus/features'
import { textFinder } from '../corpus/sentences'
import { readStrictness } from '../corpus/strictness'
import type { Utterance } from '../pronunciation/utterance'
import type { Job } from '../runtime/job'
import { loadCandidates } from './candidates'
import { keyCoverageOf } from './coverage'
import { coverBest } from './engine/best-cover'
import { diphoneLevel } from './engine/levels'
import { buildMatrix } from './engine/matrix'
import { diphoneAt, diphoneKey, diphonesOf } from './keys'
import type { ProjectReader } from './project-reader'
import type { ScriptState } from './script-state'

export type Diphone = [first: string, next: string]

const maxOffers = 12
/** Enough holders to choose good offers from. The search stops weighing more after that. */
const maxWeighed = 3000

function keyOf({ inventory }: ProjectReader, [first, next]: Diphone): number {
  return diphoneKey(inventory.codeOf(first), inventory.codeOf(next))
}

function holds(features: Features, key: number): boolean {
  for (let at = 0; at < features.length; at++) if (diphoneAt(features, at) === key) return true
  return false
}

/** Sentences that hold the diphone, those that add most for their length first. The excluded come last. */
export async function offersFor(
  reader: ProjectReader,
  state: ScriptState,
  diphone: Diphone
): Promise<Offer[]> {
  const key = keyOf(reader, diphone)
  const { prompts } = keyCoverageOf(reader, state, 'diphones')
  const eligible: Omit<Offer, 'text'>[] = []
  const others: Omit<Offer, 'text'>[] = []
  scanCandidates(reader.corpus, readStrictness(reader.db), (id, features) => {
    const excluded = !state.survey.verdicts[id]
    const found = excluded ? others : eligible
    if (found.length === maxWeighed || !holds(features, key) || state.excludedIds.has(id)) return
    const newDiphones = [...diphonesOf(features)].filter((other) => !prompts.get(other)).length
    found.push({ id, phones: features.length, newDiphones, excluded })
  })
  const ranked = (offers: typeof eligible): typeof eligible =>
    offers.sort((a, b) => b.newDiphones / b.phones - a.newDiphones / a.phones || a.phones - b.phones)
  const textOf = textFinder(reader.corpus)
  const frontend = await reader.frontend()
  return [...ranked(eligible), ...ranked(others)].slice(0, maxOffers).map((offer) => {
    const text = textOf(offer.id)!
    return { ...offer, text, where: locate(frontend.analyse(text), diphone) }
  })
}

/** The stretch of text, in whole words, where the diphone first occurs. */
function locate({ phrases }: Utterance, [first, next]: Diphone): Offer['where'] {
  const phones = phrases.flatMap(({ words }) => [
    ...words.flatMap((word) =>
      word.syllables.flatMap(({ phones }) => phones.map((name) => ({ name, word })))
    ),
    { name: PAUSE, word: undefined }
  ])
  const at = phones.findIndex(({ name }, at) => name === first && phones[at + 1]?.name === next)
  const words = at < 0 ? [] : [phones[at], phones[at + 1]].flatMap(({ word }) => word ?? [])
  const last = words.at(-1)
  return last && { start: words[0].offset, end: last.offset + last.text.length }
}

export interface DiphoneCover {
  sentences: { id: SentenceId; text: string }[]
  /** The diphones that none of them holds. */
  unmet: Diphone[]
}

/** The shortest set of at most `limit` eligible sentences that hold these diphones, or as many as can be had. */
export function coverDiphones(
  reader: ProjectReader,
  state: ScriptState,
  diphones: readonly Diphone[],
  limit: number,
  job: Job
): DiphoneCover {
  const { pool, candidates, ids } = loadCandidates(reader, state, false, job)
  const wished = new Set(diphones.map((diphone) => keyOf(reader, diphone)))
  const isOpen = Uint8Array.from(pool.firstPhones, (first, at) =>
    Number(wished.has(diphoneKey(first, pool.nextPhones[at])))
  )
  const matrix = buildMatrix(pool, diphoneLevel(pool), candidates, isOpen)
  const textOf = textFinder(reader.corpus)
  const picks =
    matrix.keyCount > 0 ? coverBest(matrix, { sentences: limit, phones: Infinity }, job).sentences : []
  const met = new Set(
    picks.flatMap((sentence) => [...diphonesOf(featuresOfSentence(reader.corpus, ids[sentence])!)])
  )
  return {
    sentences: picks.map((sentence) => ({ id: ids[sentence], text: textOf(ids[sentence])! })),
    unmet: diphones.filter((diphone) => !met.has(keyOf(reader, diphone)))
  }
}
