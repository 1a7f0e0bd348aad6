import { doubtMask, type Strictness } from '../../common/contracts/corpus'
import type { SentenceId } from '../../common/contracts/ids'
import type { Frontend } from '../pronunciation/frontend'
import type { Database } from '../project/database'

/**
 * A sentence's selection features: `phone code << prosodyBits | prosody` for each phone and pause. The next phone
 * is that of the next entry, and a pause after the last. They are stored in the machine's order, little-endian.
 */
export type Features = Uint16Array

export const prosodyBits = 3
export const pauseCode = 0
const maxPhoneCodes = 2 ** (16 - prosodyBits)

export const phoneOf = (entry: number): number => entry >> prosodyBits
export const prosodyOf = (entry: number): number => entry & ((1 << prosodyBits) - 1)

/** The corpus's phones and their codes. A phone that it has not met gets the next code, in memory only. */
export class PhoneInventory {
  /** By code. */
  readonly names: string[]
  private readonly codes: Map<string, number>

  constructor(names: string[] = ['_']) {
    this.names = [...names]
    this.codes = new Map(names.map((name, code) => [name, code]))
  }

  codeOf(name: string): number {
    let code = this.codes.get(name)
    if (code === undefined) {
      // No language comes near this many phones; text in dozens of scripts shares the last code.
      if (this.names.length === maxPhoneCodes) return maxPhoneCodes - 1
      code = this.names.push(name) - 1
      this.codes.set(name, code)
    }
    return code
  }
}

export function loadInventory(corpus: Database): PhoneInventory {
  return new PhoneInventory(corpus.prepare<[], string>('SELECT name FROM phones ORDER BY code').pluck().all())
}

function encodeFeatures(
  { phones, prosody }: { phones: string[]; prosody: number[] },
  inventory: PhoneInventory
): Features {
  const features = new Uint16Array(phones.length)
  for (let at = 0; at < phones.length; at++)
    features[at] = (inventory.codeOf(phones[at]) << prosodyBits) | prosody[at]
  return features
}

/** The features of any text, such as a prompt, in the corpus's codes. */
export function featuresOfText(text: string, frontend: Frontend, inventory: PhoneInventory): Features {
  return encodeFeatures(frontend.analyse(text), inventory)
}

/** A view of a stored value. */
function decodeFeatures(blob: Uint8Array): Features {
  const aligned = blob.byteOffset % 2 === 0 ? blob : Uint8Array.from(blob)
  return new Uint16Array(aligned.buffer, aligned.byteOffset, aligned.length >> 1)
}

const scanRows = 4096

/**
 * Visits every reliable sentence, in the order added. `features` may be kept, and `visit` may use the
 * connection. Wrap the scan and `loadInventory` in one transaction to see one state while an import runs.
 */
export function scanCandidates(
  corpus: Database,
  strictness: Strictness,
  visit: (id: SentenceId, features: Features) => void
): void {
  // Fetching rows one by one costs far more than reading them, so SQLite packs thousands into each answer.
  const page = corpus.prepare<[number, number, number], [string, Buffer | null]>(
    `SELECT json_group_array(json_array(id, length(features) / 2)), CAST(group_concat(features, '') AS BLOB)
     FROM (SELECT id, features FROM sentences
           WHERE id > ? AND doubts & ? = 0 AND length(features) > 0 ORDER BY id LIMIT ?)`
  )
  for (let lastId = 0; ;) {
    const [index, packed] = page.raw().get(lastId, doubtMask(strictness), scanRows)!
    if (!packed) return
    const all = decodeFeatures(packed)
    let start = 0
    for (const [id, length] of JSON.parse(index) as [SentenceId, number][]) {
      visit(id, all.subarray(start, start + length))
      start += length
      lastId = id
    }
  }
}

export function featuresOfSentence(corpus: Database, id: SentenceId): Features | undefined {
  const blob = corpus
    .prepare<[number], Buffer | null>('SELECT features FROM sentences WHERE id = ?')
    .pluck()
    .get(id)
  return blob ? decodeFeatures(blob) : undefined
}
