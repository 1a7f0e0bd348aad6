import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { ExportOptions } from '../../common/contracts/export'
import type { Flag } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import type { Script } from '../../common/contracts/script'
import { sumBy } from '../../common/statistics'
import type { Speaker, Take } from '../../common/contracts/takes'
import { readingProject } from '../project/database'
import type { Project } from '../project/project'
import { readLedger } from '../runtime/output/ledger'
import { listScripts } from '../script/store'
import { listSpeakers } from '../takes/speakers'
import { recordedPrompts } from '../takes/progress'
import { getTakes } from '../takes/store'
import { whyNotReady } from '../takes/state'
import { selectTakes } from './selection'

/** What an export would hold, as far as that is known without reading any audio. */
export interface Outline {
  /** Whether anything has been recorded. */
  hasTakes: boolean
  clips: { take: TakeId; id: string; text: string; flags: Flag[] }[]
  /** Before trimming. */
  recordedSeconds: number
  unrecorded: number
  leftOut: number
  /** The takes whose audio does not say their text, whether they are left out or not, and the first few of them. */
  wrong: { count: number; some: Pick<Take, 'id' | 'promptName' | 'text' | 'heard'>[] }
  drafts: number
  /** Clips whose words are yet to be checked. */
  unchecked: number
  speakers: Speaker[]
  scripts: Script[]
}

const maxShown = 3

export function outlineExport({ folder, options }: { folder: string; options: ExportOptions }): Outline {
  return readingProject(folder, (db) => outlineOf({ db }, options))
}

/** A speaker or script that is gone counts as not chosen, since the screen remembers its choices. */
function outlineOf(project: Pick<Project, 'db'>, options: ExportOptions): Outline {
  const [speakers, scripts] = [listSpeakers(project), listScripts(project)]
  const speaker = speakers.find(({ id }) => id === options.speaker)?.id
  const script = scripts.find(({ id }) => id === options.script)?.id
  const { chosen, skipped } = selectTakes(project, { ...options, speaker, script })
  const unrecorded = skipped.filter(({ kind }) => kind === 'unrecorded').length
  const leftOut = getTakes(
    project,
    skipped.flatMap(({ take }) => take ?? [])
  )
  const wrong = [...leftOut, ...chosen.map(({ take }) => take)].filter(
    (take) => whyNotReady(take) === 'misread'
  )
  return {
    hasTakes: recordedPrompts(project).length > 0,
    clips: chosen.map(({ take, id }) => ({ take: take.id, id, text: take.text, flags: take.flags })),
    recordedSeconds: sumBy(chosen, ({ take }) => take.frames / take.rateHz),
    unrecorded,
    leftOut: leftOut.length,
    wrong: {
      count: wrong.length,
      some: wrong
        .slice(0, maxShown)
        .map(({ id, promptName, text, heard }) => ({ id, promptName, text, heard }))
    },
    drafts: leftOut.filter(({ draft }) => draft).length,
    unchecked: chosen.filter(({ take }) => take.words === 'unchecked').length,
    speakers,
    scripts
  }
}

/** How many clips of the earlier export in `output` are of prompts or speakers that this one does not have. */
export function countLeaving({
  folder,
  options,
  output
}: {
  folder: string
  options: ExportOptions
  output: string
}): number {
  const earlier = readLedger(output, 'export').entries.filter(({ by, clip }) => by === 'export' && clip)
  if (earlier.length === 0) return 0
  const { chosen } = readingProject(folder, (db) => selectTakes({ db }, options))
  const staying = new Set(chosen.flatMap(({ id, take }) => [id, take.file]))
  return earlier.filter(
    ({ path, source = '' }) =>
      !staying.has(source) && !staying.has(posix.parse(path).name) && existsSync(join(output, path))
  ).length
}
