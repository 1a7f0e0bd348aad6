import type { ExportOptions, ExportResult } from '../../common/contracts/export'
import type { TakeId } from '../../common/contracts/ids'
import { isCancelled, UserError } from '../../common/failure'
import { checkTakes } from '../checks/check'
import { refuseProjectFiles } from '../project/guard'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { type RunningJob, unwatchedJob } from '../runtime/job'
import { onLane } from '../runtime/lanes'
import { publishing } from '../runtime/output/publishing'
import { coverageOf } from '../script/service'
import { measureCoverage } from './coverage'
import type { DatasetRequest } from './dataset-audio'
import type datasetServer from './dataset.worker'
import { formats } from './formats/index'
import { ownerOf } from './owner'
import { planOf } from './plan'

/** Failures that mean that a verdict cannot be stored. The takes can still be read, and so exported. */
const cannotStore = ['read-only', 'disk-full', 'disk-fault']

/** Writes the best takes of the wanted prompts to `folder`, an absolute path. Takes are only ever read. */
export async function exportDataset(
  project: Project,
  folder: string,
  options: ExportOptions,
  job: RunningJob = unwatchedJob()
): Promise<ExportResult> {
  checkRequest(folder, options)
  const thread = onLane<typeof datasetServer>('batch', 'dataset')
  return publishing({ folder, by: 'export', project: ownerOf(project) }, async (run) => {
    const request: DatasetRequest = {
      project: { folder: project.folder, name: project.name, language: project.language },
      folder,
      run,
      options
    }
    await thread.run('checkFolder', request)
    const warnings = await checkFirst(project, options, () => thread.run('candidates', request), job)
    const { texts, audio } = await thread.run('writeAudio', request, job)
    const coverage = await measureCoverage(texts, (some) => coverageOf(project, some, job), job).catch(
      (error: unknown) => {
        if (isCancelled(error)) throw error
        warnings.push(`The report has no coverage. ${toFailure(error).message}`)
        return undefined
      }
    )
    job.progress({ done: 0, detail: 'Writing the lists and the report' })
    return thread.run('finish', { ...request, audio, coverage, warnings }, job)
  })
}

function checkRequest(folder: string, options: ExportOptions): void {
  planOf(options)
  refuseProjectFiles(folder)
  if (formats[options.format].hasAbsolutePaths && /\p{Cc}/u.test(folder)) {
    throw new UserError(
      'bad-folder',
      `A list cannot name files in "${folder}". Choose a folder with a plainer name.`
    )
  }
}

/**
 * Brings the verdicts of the takes to be exported up to date: always of their sound, and of their words where the
 * options need that. A take that turns out unfit may give way to another of its prompt, which is then checked too.
 */
async function checkFirst(
  project: Project,
  { skipWrong, skipFlagged, labels = [] }: ExportOptions,
  candidates: () => Promise<TakeId[]>,
  job: RunningJob
): Promise<string[]> {
  const scope = { words: Boolean(skipWrong || skipFlagged) || labels.length > 0, labels: labels.length > 0 }
  const checking: RunningJob = {
    ...job,
    progress: (progress) => job.progress({ ...progress, detail: progress.detail ?? 'Checking the takes' })
  }
  const asked = new Set<TakeId>()
  try {
    for (;;) {
      const fresh = (await candidates()).filter((id) => !asked.has(id))
      if (fresh.length === 0) return []
      for (const id of fresh) asked.add(id)
      // A take that cannot be checked is named later: as unreadable, or as unchecked.
      await checkTakes(project, fresh, checking, scope)
    }
  } catch (error) {
    const { code, message } = toFailure(error)
    if (!cannotStore.includes(code)) throw error
    return [`The takes could not be checked first. ${message}`]
  }
}
