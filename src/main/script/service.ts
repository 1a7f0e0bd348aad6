import type { PromptId, ScriptId } from '../../common/contracts/ids'
import type { Coverage } from '../../common/contracts/selection'
import { bringUpToDate } from '../corpus/corpus'
import { importsDone } from '../corpus/import-lock'
import type { Project } from '../project/project'
import { type RunningJob, unwatchedJob } from '../runtime/job'
import { onLane, type TaskQueue } from '../runtime/lanes'
import type { Diphone, DiphoneCover } from './offers'
import type server from './script.worker'
import type { FileRequest, FileSelection } from './select-file'
import type { SelectionRequest, SelectionResult } from './selection'

export type { Diphone }
type Tasks = (typeof server)['tasks']

const jobs = (): TaskQueue<typeof server> => onLane('batch', 'script')
/** On another lane, so that coverage can follow a tick while a selection runs. */
const questions = (): TaskQueue<typeof server> => onLane('quick', 'script')
const longTasks: (keyof Tasks)[] = ['select', 'topUp', 'importList', 'sortByValue', 'coverDiphones']

/** Runs a task of `script.worker.ts` on this project, once its corpus follows the present pronunciations. */
export async function runScriptTask<Task extends Exclude<keyof Tasks, 'selectFromFile'>>(
  project: Project,
  task: Task,
  input: Omit<Parameters<Tasks[Task]>[0], 'folder'>,
  job?: RunningJob
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  if (task === 'select' || task === 'topUp') await importsDone(project.folder, job ?? unwatchedJob())
  await bringUpToDate(project, job)
  return project
    .service(longTasks.includes(task) ? jobs : questions)
    .run(task, { ...input, folder: project.folder } as Parameters<Tasks[Task]>[0], job)
}

/** Makes a script, or extends the one of that name to the total size. */
export function selectScript(
  project: Project,
  request: SelectionRequest,
  job?: RunningJob
): Promise<SelectionResult> {
  return runScriptTask(project, 'select', request, job)
}

/** What these texts cover of the corpus's reach. `missing` has the most frequent diphones first. */
export function coverageOf(
  project: Project,
  texts: string[],
  job?: RunningJob
): Promise<Coverage & { missing: Diphone[] }> {
  return runScriptTask(project, 'coverageOfTexts', { texts }, job)
}

/** The shortest readable sentences that between them hold these diphones, and that `script` does not have yet. */
export function sentencesWithDiphones(
  project: Project,
  diphones: Diphone[],
  { limit = Infinity, ...state }: { script?: ScriptId; recorded?: PromptId[]; limit?: number } = {},
  job?: RunningJob
): Promise<DiphoneCover> {
  return runScriptTask(project, 'coverDiphones', { ...state, diphones, limit }, job)
}

export function selectFromFile(request: FileRequest, job: RunningJob): Promise<FileSelection> {
  return jobs().run('selectFromFile', request, job)
}
