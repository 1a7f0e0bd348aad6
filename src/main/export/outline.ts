import type { ExportOptions } from '../../common/contracts/export'
import type { Flag } from '../../common/contracts/flags'
import type { TakeId } from '../../common/contracts/ids'
import type { Script } from '../../common/contracts/script'
import { sumBy } from '../../common/statistics'
import type { Speaker } from '../../common/contracts/takes'
import { readingProject } from '../project/database'
import type { Project } from '../project/project'
import { listScripts } from '../script/store'
import { listSpeakers } from '../takes/speakers'
import { countExportable } from '../takes/progress'
import { selectTakes } from './selection'

/** What an export would hold, as far as that is known without reading any audio. */
export interface Outline {
  /** Whether any choice of options would give a clip. */
  hasTakes: boolean
  clips: { take: TakeId; id: string; text: string; flags: Flag[] }[]
  /** Before trimming. */
  recordedSeconds: number
  unrecorded: number
  leftOut: number
  speakers: Speaker[]
  scripts: Script[]
}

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
  return {
    hasTakes: countExportable(project) > 0,
    clips: chosen.map(({ take, id }) => ({ take: take.id, id, text: take.text, flags: take.flags })),
    recordedSeconds: sumBy(chosen, ({ take }) => take.frames / take.rateHz),
    unrecorded,
    leftOut: skipped.length - unrecorded,
    speakers,
    scripts
  }
}
