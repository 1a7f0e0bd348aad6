import { z } from 'zod'
import type { TakeId } from '../../../common/contracts/ids'
import { parseJson } from '../../../common/json'
import type { Pin } from '../../../common/contracts/label-pins'
import type { Labels } from '../../../common/contracts/labels'
import { pairInOrder } from '../../../common/pairing'
import type { Cell } from '../../project/cells'
import type { Database } from '../../project/database'

export const PinSchema = z.object({ edge: z.int().min(0), frame: z.int().min(0) })

/** The pins, with the words and phones that their edges count. Those may have changed since. */
const Corrections = z.object({
  words: z.array(z.object({ text: z.string(), phones: z.array(z.string()).min(1) })).max(10_000),
  pins: z.array(PinSchema)
})
type Word = z.infer<typeof Corrections>['words'][number]

function wordsOf(labels: Labels): Word[] {
  const words = labels.words.map(({ text }): Word => ({ text: text.toLowerCase(), phones: [] }))
  for (const { word, phone } of labels.phones) words[word]?.phones.push(phone)
  return words
}

/** For each edge of a word as it was, its edge in the word as it is, or -1. A word's start and end always remain. */
function edgesInWord(old: Word, current: Word): number[] {
  const edges = pairInOrder(old.phones, current.phones, (a, b) => (a === b ? 3 : 1)).flatMap((phone) =>
    phone < 0 ? [-1, -1] : [2 * phone, 2 * phone + 1]
  )
  const last = 2 * current.phones.length - 1
  return edges.map((edge, at) =>
    at === 0 ? 0 : at === edges.length - 1 ? last : edge > 0 && edge < last ? edge : -1
  )
}

/** As text, which changes whenever they do. */
export function storedCorrections(db: Database, take: TakeId): string | undefined {
  return db
    .prepare<[TakeId], string>('SELECT corrections FROM label_corrections WHERE take_id = ?')
    .pluck()
    .get(take)
}

/** The user's pins, carried over to these labels wherever the word is still in the text. */
export function readPins(db: Database, take: TakeId, labels: Labels): Pin[] {
  const stored = parseJson(storedCorrections(db, take), Corrections)
  if (!stored) return []
  const words = wordsOf(labels)
  const firstEdges = [0]
  for (const { phones } of words) firstEdges.push(firstEdges.at(-1)! + 2 * phones.length)
  const edges = pairInOrder(stored.words, words, (a, b) => (a.text === b.text ? 4 : 1)).flatMap(
    (word, at) => {
      const old = stored.words[at]
      if (word < 0) return old.phones.flatMap(() => [-1, -1])
      return edgesInWord(old, words[word]).map((edge) => (edge < 0 ? -1 : firstEdges[word] + edge))
    }
  )
  return stored.pins
    .map(({ edge, frame }) => ({ edge: edges[edge] ?? -1, frame }))
    .filter(({ edge }) => edge >= 0)
}

export function correctionsCell(db: Database, take: TakeId): Cell<string | null> {
  return {
    read: () => storedCorrections(db, take) ?? null,
    write(json) {
      if (json === null) db.prepare('DELETE FROM label_corrections WHERE take_id = ?').run(take)
      else db.prepare('REPLACE INTO label_corrections (take_id, corrections) VALUES (?, ?)').run(take, json)
    }
  }
}

export function writePins(db: Database, take: TakeId, labels: Labels, pins: Pin[]): void {
  correctionsCell(db, take).write(pins.length === 0 ? null : JSON.stringify({ words: wordsOf(labels), pins }))
}
