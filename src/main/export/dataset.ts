import { join } from 'node:path'
import type { ExportOptions, ExportResult } from '../../common/contracts/export'
import { isCancelled, UserError } from '../../common/failure'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { isInside } from '../runtime/files'
import { type RunningJob, unwatchedJob } from '../runtime/job'
import { onLane } from '../runtime/lanes'
import { coverageOf } from '../script/service'
import { checkTakes } from '../checks/check'
import { takesFolder } from '../takes/files'
import { measureCoverage } from './coverage'
import type datasetServer from './dataset.worker'
import { formats } from './formats/index'

/** Writes the best takes of the wanted prompts to `folder`, an absolute path. Takes are only ever read. */
export async function exportDataset(
  project: Project,
  folder: string,
  options: ExportOptions,
  job: RunningJob = unwatchedJob()
): Promise<ExportResult> {
  checkPlace(project, folder, options)
  const pool = onLane<typeof datasetServer>('batch', 'dataset')
  const request = {
    project: { folder: project.folder, name: project.name, language: project.language },
    folder,
    options
  }
  await pool.run('checkFolder', request)

  // A take that cannot be checked cannot be read either, and is named when its audio is written.
  if (options.skipFlagged) await checkTakes(project, 'all', job, { words: false })
  const { takes, texts, audio } = await pool.run('writeAudio', request, job)
  const warnings = options.labels?.length ? await checkTakes(project, takes, job, { labels: true }) : []
  const coverage = await measureCoverage(texts, (some) => coverageOf(project, some, job), job).catch(
    (error: unknown) => {
      if (isCancelled(error)) throw error
      warnings.push(`The report has no coverage. ${toFailure(error).message}`)
      return undefined
    }
  )
  job.progress({ done: 0, detail: 'Writing the lists and the report' })
  return pool.run('finish', { ...request, audio, coverage, warnings }, job)
}

function checkPlace(project: Project, folder: string, { format }: ExportOptions): void {
  if ([takesFolder, layout.backups].some((name) => isInside(join(project.folder, name), folder))) {
    throw new UserError(
      'same-folder',
      `"${folder}" is where the project keeps its own files. Choose another folder.`
    )
  }
  if (formats[format].hasAbsolutePaths && /\p{Cc}/u.test(folder)) {
    throw new UserError(
      'bad-folder',
      `A list cannot name files in "${folder}". Choose a folder with a plainer name.`
    )
  }
}
