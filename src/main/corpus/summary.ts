import {
  type CorpusSummary,
  type Doubt,
  doubtBits,
  doubtMask,
  FileOptions,
  type Source
} from '../../common/contracts/corpus'
import { parseJson } from '../../common/json'
import { sumBy } from '../../common/statistics'
import { languageStamp } from '../project/stored-language'
import type { Database } from '../project/database'
import type { Project } from '../project/project'
import { readStrictness } from './strictness'

export interface Tally {
  source: number
  doubts: number
  sentences: number
  phones: number
}

export function readTallies(corpus: Database): Tally[] {
  return corpus.prepare<[], Tally>('SELECT source_id AS source, doubts, sentences, phones FROM tallies').all()
}

export function totalOf(tallies: Tally[], figure: 'sentences' | 'phones' = 'sentences'): number {
  return sumBy(tallies, (tally) => tally[figure])
}

/** Whether some sentences have yet to follow a change of pronunciations. */
export function isOutdated({ db, corpus }: Project): boolean {
  const outdated = corpus.prepare(
    'SELECT EXISTS (SELECT 1 FROM tallies) AND (language IS NOT ? OR EXISTS (SELECT 1 FROM stale_words)) FROM revision'
  )
  return outdated.pluck().get(languageStamp(db)) === 1
}

function parseOptions(json: string): FileOptions {
  return parseJson(json, FileOptions) ?? {}
}

export function listSources(corpus: Database): Source[] {
  return corpus
    .prepare<[], Omit<Source, 'options'> & { options: string }>(
      `SELECT id, name, format, options, state, added_at AS addedAt,
              (SELECT coalesce(sum(sentences), 0) FROM tallies WHERE source_id = id) AS sentences
       FROM sources ORDER BY id`
    )
    .all()
    .map((source) => ({ ...source, options: parseOptions(source.options) }))
}

/** The corpus's counts and sources. It reads no sentence, so it takes no longer for a million. */
export function corpusSummary(project: Project): CorpusSummary {
  const strictness = readStrictness(project.db)
  const tallies = readTallies(project.corpus)
  const reliable = tallies.filter(({ doubts }) => (doubts & doubtMask(strictness)) === 0)
  const doubts = Object.entries(doubtBits).map(([doubt, bit]) => [
    doubt,
    totalOf(tallies.filter((tally) => tally.doubts & bit))
  ])
  return {
    sentences: totalOf(tallies),
    reliable: totalOf(reliable),
    phones: totalOf(reliable, 'phones'),
    doubts: Object.fromEntries(doubts) as Record<Doubt, number>,
    strictness,
    outdated: isOutdated(project),
    sources: listSources(project.corpus)
  }
}

/** The last sentence that format 1 indexed, with another folding and no count of capitals; 0 if there is none. */
export function reindexUntil(corpus: Database): number {
  return corpus.prepare<[], number>('SELECT reindex_until FROM revision').pluck().get() ?? 0
}
