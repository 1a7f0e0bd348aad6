import type { Coverage } from '../../common/contracts/selection'
import type { Job } from '../runtime/job'
import type { Diphone } from '../script/service'
import type { Chosen, Selection } from './selection'

/** What the clips cover, beside what the prompts would if all were recorded. */
export interface RecordedCoverage {
  rows: { name: string; diphones: number; withProsody: number }[]
  reachable: number
  missing: Diphone[]
}

/** A row of the report's table, and the distinct texts that it counts. */
export interface TextGroup {
  name: string
  texts: string[]
}

const maxMissing = 40

/** It goes by the text that each take was read from, not by its prompt as that stands now. */
export function textGroups(clips: Chosen[], { speakers, wantedTexts }: Selection): TextGroup[] {
  if (clips.length === 0) return []
  const textsOf = (some: Chosen[]): string[] => some.map(({ take }) => take.text)
  const groups = [
    { name: 'The exported clips', texts: textsOf(clips) },
    ...[...(speakers.size > 1 ? speakers : [])].map(([id, name]) => ({
      name: `Those of ${name}`,
      texts: textsOf(clips.filter(({ speaker }) => speaker === id))
    })),
    { name: 'With every prompt recorded', texts: [...textsOf(clips), ...wantedTexts] }
  ]
  return groups.map(({ name, texts }) => ({ name, texts: [...new Set(texts)] }))
}

export async function measureCoverage(
  groups: TextGroup[],
  coverageOf: (texts: string[]) => Promise<Coverage & { missing: Diphone[] }>,
  job: Job
): Promise<RecordedCoverage | undefined> {
  if (groups.length === 0) return undefined
  job.progress({ done: 0, detail: 'Measuring coverage' })
  const found = []
  for (const { name, texts } of groups) found.push({ name, ...(await coverageOf(texts)) })
  const reachable = Math.max(...found.map(({ diphones }) => diphones.reachable))
  if (reachable === 0) return undefined
  return {
    rows: found.map(({ name, diphones, prosody }) => ({
      name,
      diphones: diphones.covered,
      withProsody: prosody.covered
    })),
    reachable,
    missing: found[0].missing.slice(0, maxMissing)
  }
}
