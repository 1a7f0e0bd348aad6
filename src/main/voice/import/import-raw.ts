import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import type { RawEncoding } from '../../../common/contracts/voice'
import type { Project } from '../../project/project'
import type { RunningJob } from '../../runtime/job'
import { discardAsync } from '../../runtime/patience'
import { importTakes } from '../../review/import/import'
import { buildThreads } from '../threads'

export interface RawImportRequest {
  folder: string
  /** For audio that lies in no speaker's subfolder. */
  speaker?: string
  rateHz?: number
  encoding: RawEncoding
}

export interface RawImportResult {
  takes: number
  /** Files that were takes of their prompt and speaker already. */
  duplicates: number
  speakers: string[]
  refused: string[]
  warnings: string[]
}

/** Adds a folder of HTS or Festvox training data to the project, as prompts and takes. */
export async function importRawFolder(
  project: Project,
  request: RawImportRequest,
  job: RunningJob
): Promise<RawImportResult> {
  const staging = mkdtempSync(join(tmpdir(), 'bluethroat-raw-'))
  try {
    const order = {
      source: request.folder,
      staging,
      language: project.language,
      rateHz: request.rateHz,
      encoding: request.encoding
    }
    const { groups, refused, warnings } = await project
      .service(buildThreads)
      .run('stageRawFolder', order, job)
    const result: RawImportResult = { takes: 0, duplicates: 0, speakers: [], refused, warnings }
    for (const { folder, dataSet, speaker = request.speaker } of groups) {
      const script = (dataSet || basename(request.folder)).slice(0, 60)
      const imported = await importTakes(project, { paths: [folder], speaker, script }, job)
      result.takes += imported.takes.length
      result.duplicates += imported.duplicates
      const inSource = (message: string): string => message.replaceAll(folder, request.folder)
      result.refused.push(...imported.refused.map(inSource))
      result.warnings.push(...imported.warnings.map(inSource))
      if (speaker !== undefined) result.speakers.push(speaker)
    }
    return result
  } finally {
    await discardAsync(staging)
  }
}
