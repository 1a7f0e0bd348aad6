import {
  doubtBits,
  doubtMask,
  reasonsOf,
  type Sentence,
  type SentenceFilter,
  type SentencePage,
  type Strictness
} from '../../common/contracts/corpus'
import type { Database } from '../project/database'
import type { Project } from '../project/project'
import { lowerCase } from '../text/letter-case'
import { doubtsTag, phraseOf, sourceTag } from './search-terms'
import { sentenceFinder } from './sentences'
import { readStrictness } from './strictness'
import { readTallies, type Tally, totalOf } from './summary'
import { unwantedTest, unwantedTexts } from './unwanted'

/** Matches are counted up to here; counting them all would read the whole index entry of "the". */
const countCap = 10_000
/** FTS5 merges every word that starts with a prefix before it gives the first row. This many are still quick. */
const maxPrefixOccurrences = 100_000
/** Merging one more word costs as much as this many occurrences. */
const occurrencesPerWord = 10
const maxPhrases = 12

interface Query {
  /** FTS5 expressions that must all match. */
  conditions: string[]
  wholeWord?: string
}

function isCommonPrefix(corpus: Database, prefix: string): boolean {
  const counts = corpus
    .prepare<[string, string], number>('SELECT count FROM words WHERE word >= ? AND word < ?')
    .pluck()
  let occurrences = 0
  for (const count of counts.iterate(prefix, `${prefix}\u{10ffff}`)) {
    occurrences += count + occurrencesPerWord
    if (occurrences > maxPrefixOccurrences) return true
  }
  return false
}

/** Every word must occur, words in quotes in a row, and the word being typed may be unfinished. */
function parseQuery(corpus: Database, query: string): Query {
  const parts = [...query.matchAll(/["“„«]([^"“”»]*)["“”»]?|[^\s"“”„«»]+/g)].slice(0, maxPhrases)
  const phrases = parts.flatMap(([part, quoted]) => phraseOf(quoted ?? part) ?? [])
  const isUnfinished = phrases.length > 0 && /[\p{L}\p{M}]$/u.test(query)
  if (!isUnfinished) return { conditions: phrases.map((phrase) => `terms : ${phrase}`) }
  const last = phrases[phrases.length - 1].slice(1, -1).split(' ').pop()!
  const isSingleCharacter = phraseOf(last + last) !== `"${last}${last}"`
  // Words are counted as they are spelt, and indexed folded.
  const typed = lowerCase(/[\p{L}\p{M}]{1,80}$/u.exec(query)![0])
  const isCommon =
    !isSingleCharacter && [typed, last.toLowerCase()].some((prefix) => isCommonPrefix(corpus, prefix))
  if (!isCommon && !isSingleCharacter) phrases[phrases.length - 1] += '*'
  return { conditions: phrases.map((phrase) => `terms : ${phrase}`), wholeWord: isCommon ? typed : undefined }
}

function isShown({ doubts }: Tally, show: SentenceFilter['show'] = 'all', strictness: Strictness): boolean {
  if (show === 'all' || show === 'unwanted') return true
  if (show !== 'reliable' && show !== 'unreliable') return (doubts & doubtBits[show]) !== 0
  return ((doubts & doubtMask(strictness)) === 0) === (show === 'reliable')
}

/** Finds the ids after a given one, in order. */
type Finder = (afterId: number, limit: number) => number[]

function matching(corpus: Database, conditions: string[]): Finder {
  const find = corpus
    .prepare<unknown[], number>(
      conditions.length > 0
        ? 'SELECT rowid FROM search WHERE search MATCH ? AND rowid > ? ORDER BY rowid LIMIT ?'
        : 'SELECT id FROM sentences WHERE id > ? ORDER BY id LIMIT ?'
    )
    .pluck()
  const match = conditions.length > 0 ? [conditions.join(' AND ')] : []
  // FTS5 skips ahead only to a row id that is bound as an integer.
  return (afterId, limit) => find.all(...match, BigInt(afterId), limit)
}

function amongUnwanted({ db, corpus }: Project, find: Finder): Finder {
  const idOf = sentenceFinder(corpus)
  const unwanted = unwantedTexts(db)
    .flatMap((text) => idOf(text) ?? [])
    .sort((a, b) => a - b)
  const ids: number[] = []
  let next = 0
  for (const id of unwanted) {
    if (next < id) next = find(id - 1, 1)[0] ?? Infinity
    if (next === id) ids.push(id)
  }
  return (afterId, limit) => ids.filter((id) => id > afterId).slice(0, limit)
}

function readSentences({ db, corpus }: Project, ids: number[], strictness: Strictness): Sentence[] {
  const isUnwanted = unwantedTest(db)
  return corpus
    .prepare<[string], Omit<Sentence, 'reliable' | 'reasons' | 'unwanted'> & { doubts: number }>(
      `SELECT sentences.id, text, doubts, sources.name AS source, pages.title AS page, pages.url
       FROM sentences JOIN sources ON sources.id = sentences.source_id LEFT JOIN pages ON pages.id = page_id
       WHERE sentences.id IN (SELECT value FROM json_each(?)) ORDER BY sentences.id`
    )
    .all(JSON.stringify(ids))
    .map(({ id, text, doubts, source, page, url }) => {
      const reasons = reasonsOf(doubts, strictness)
      const unwanted = isUnwanted(text)
      return { id, text, reliable: reasons.length === 0, unwanted, reasons, source, page, url }
    })
}

/** A page of the sentences that pass a filter, in the order added, starting after the sentence `afterId`. */
export function searchSentences(
  project: Project,
  filter: SentenceFilter,
  afterId = 0,
  limit = 100
): SentencePage {
  const { corpus } = project
  const strictness = readStrictness(project.db)
  const fromSource = readTallies(corpus).filter(({ source }) => source === (filter.source ?? source))
  const shown = fromSource.filter((tally) => isShown(tally, filter.show, strictness))
  const query = (filter.query ?? '').trimStart()
  const { conditions, wholeWord } = parseQuery(corpus, query)
  const hasWords = conditions.length > 0
  if (shown.length === 0 || (query !== '' && !hasWords && !/^["“„«\s]+$/.test(query)))
    return { sentences: [], total: 0 }

  const tags = [...new Set(shown.map(({ doubts }) => doubtsTag(doubts)))]
  if (shown.length < fromSource.length) conditions.push(`tags : (${tags.join(' OR ')})`)
  if (filter.source !== undefined) conditions.push(`tags : ${sourceTag(filter.source)}`)
  const isUnwanted = filter.show === 'unwanted'
  const find = isUnwanted
    ? amongUnwanted(project, matching(corpus, conditions))
    : matching(corpus, conditions)
  const mustCount = afterId === 0 && (hasWords || isUnwanted)
  const ids = find(afterId, mustCount ? Math.max(limit, countCap + 1) : limit)
  const sentences = readSentences(project, ids.slice(0, limit), strictness)
  if (!mustCount) return { sentences, total: afterId === 0 ? totalOf(shown) : undefined }
  return { sentences, total: Math.min(ids.length, countCap), isTotalCapped: ids.length > countCap, wholeWord }
}
