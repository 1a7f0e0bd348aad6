import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { coverageOf, type Diphone } from '../script/service'
import type { Chosen, Selection } from './selection'

/** What the clips cover, beside what the prompts would if all were recorded. */
export interface RecordedCoverage {
  rows: { name: string; diphones: number; withProsody: number }[]
  reachable: number
  missing: Diphone[]
}

const maxMissing = 40

/** It goes by the text that each take was read from, not by its prompt as that stands now. */
export async function measureCoverage(
  project: Project,
  clips: Chosen[],
  { speakers, wantedTexts }: Selection,
  job: RunningJob
): Promise<RecordedCoverage | undefined> {
  if (clips.length === 0) return undefined
  job.progress({ done: 0, detail: 'Measuring coverage' })
  const textsOf = (some: Chosen[]): string[] => some.map(({ take }) => take.text)
  const groups = [
    { name: 'The exported clips', texts: textsOf(clips) },
    ...[...(speakers.size > 1 ? speakers : [])].map(([id, name]) => ({
      name: `Those of ${name}`,
      texts: textsOf(clips.filter(({ speaker }) => speaker === id))
    })),
    { name: 'With every prompt recorded', texts: [...textsOf(clips), ...wantedTexts] }
  ]
  const found = []
  for (const { name, texts } of groups)
    found.push({ name, ...(await coverageOf(project, [...new Set(texts)], job)) })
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
