import { existsSync } from 'node:fs'
import type { SpeakerId } from '../../common/contracts/ids'
import { sumBy } from '../../common/statistics'
import type { VoiceStatus } from '../../common/contracts/voice'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { getSpeaker, listSpeakers } from '../takes/speakers'
import { bestTakes } from '../takes/store'
import { inputsOf } from './build/build'
import { pathIn, voiceFiles } from './layout'
import { readRecord } from './record'

/** Where the Voice screen keeps a speaker's voice. It can always be built again, so it is in no backup. */
export function previewFolder(project: Project, speaker: SpeakerId): string {
  return project.path(`${layout.exports}/voice-preview-${speaker}`)
}

function hasPreview(project: Project, speaker: SpeakerId): boolean {
  return existsSync(pathIn(previewFolder(project, speaker), voiceFiles.record))
}

export function countPreviews(project: Project): number {
  return listSpeakers(project).filter(({ id }) => hasPreview(project, id)).length
}

export function previewStatus(project: Project, speaker: SpeakerId): VoiceStatus {
  const takes = bestTakes(project, speaker)
  const record = readRecord(previewFolder(project, speaker))
  return {
    takes: takes.length,
    seconds: sumBy(takes, ({ frames, rateHz }) => frames / rateHz),
    voice: record?.summary ?? null,
    isStale: record !== undefined && record.inputs !== inputsOf(project, getSpeaker(project, speaker))
  }
}
