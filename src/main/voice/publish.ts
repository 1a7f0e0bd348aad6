import { UserError } from '../../common/failure'
import { ownerOf } from '../export/owner'
import type { Project } from '../project/project'
import { isInside } from '../runtime/files'
import type { RunningJob } from '../runtime/job'
import { type OutputRun, publishing } from '../runtime/output/publishing'
import { buildThreads } from './threads'

/** Runs `write` on a folder made from this project's takes. */
export function writingFolder<T>(
  project: Project,
  destination: { folder: string; by: 'voice' | 'hts' },
  write: (run: OutputRun) => Promise<T>
): Promise<T> {
  const { folder } = destination
  if (isInside(folder, project.folder))
    throw new UserError('own-takes', `"${folder}" holds the project or its takes. Choose another folder.`)
  return publishing({ ...destination, project: ownerOf(project) }, write)
}

/** Adds the file that describes the output, and publishes it. Returns what the user should hear of. */
export function publishWith(
  project: Project,
  run: OutputRun,
  last: { path: string; text: string },
  job: RunningJob
): Promise<string[]> {
  return project.service(buildThreads).run('publish', { run, ...last }, job)
}
