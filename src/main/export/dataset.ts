import { join } from 'node:path'
import {
  audioSettingsOf,
  type ExportOptions,
  type ExportResult,
  formatInfo,
  type Skipped
} from '../../common/export'
import { isCancelled, UserError } from '../../common/failure'
import { sumBy } from '../../common/statistics'
import type { Take } from '../../common/takes'
import { layout } from '../project/layout'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import { isInside } from '../runtime/files'
import { type RunningJob, unwatchedJob } from '../runtime/job'
import { WorkerPool } from '../runtime/worker-pool'
import { checkUnchecked } from '../takes/checks/update'
import { takePath, takesFolder } from '../takes/files'
import { labelTakes } from '../takes/labels/update'
import { checkSettings, type InSession, levelWarnings, writeClips } from './batch'
import type { ClipInput, ClipOrder, ClipResult, Plan } from './clip-tasks'
import { measureCoverage } from './coverage'
import type datasetServer from './dataset.worker'
import { formats } from './formats/index'
import { OutputFolder } from './output/folder'
import { reportName } from './report/report'
import { type Chosen, type Selection, selectTakes } from './selection'

/** A clip that is in the dataset. */
export interface Exported extends Chosen, Pick<ClipResult, 'measures' | 'gainDb'> {
  path: string
  seconds: number
}

export function planOf(options: ExportOptions): Plan {
  const settings = audioSettingsOf(options)
  const { title, readsFlac, padToSeconds, maxSeconds: usualMax = Infinity } = formatInfo[options.format]
  const { minSeconds = 0, maxSeconds = usualMax } = options
  checkSettings(settings)
  if (settings.container === 'flac' && !readsFlac) {
    throw new UserError('bad-input', `The ${title} layout needs WAV files. Choose WAV, or another format.`)
  }
  if (minSeconds > maxSeconds) {
    throw new UserError('bad-input', 'No clip fits these length limits. Set the shortest below the longest.')
  }
  return { settings, padToSeconds, rules: { minSeconds, maxSeconds } }
}

export function clipInputOf(project: Project, take: Take): InSession<ClipInput> {
  // Whoever cut a take by hand, or dismissed its flag, has heard something in it.
  const needsSpeech = !take.trim && !take.dismissed.includes('silent')
  return { file: takePath(project, take), cut: take.trim ?? undefined, needsSpeech, session: take.session }
}

/** Writes the best takes of the wanted prompts to `folder`, an absolute path. Takes are only ever read. */
export async function exportDataset(
  project: Project,
  folder: string,
  options: ExportOptions,
  job: RunningJob = unwatchedJob()
): Promise<ExportResult> {
  const plan = planOf(options)
  checkPlace(project, folder, options)
  const output = new OutputFolder(folder, 'export')
  const pool = new WorkerPool<typeof datasetServer>('dataset', { threads: 1 })
  try {
    const request = {
      project: { folder: project.folder, name: project.name, language: project.language },
      folder,
      options
    }
    for (const path of [reportName, ...(await pool.run('listNames', request))]) output.checkFree(path)

    // A take that cannot be checked cannot be read either, and is named below.
    if (options.skipFlagged) await checkUnchecked(project, job)
    const selection = selectTakes(project, options)
    const { clips, unchanged, warnings } = await writeAudio(
      project,
      selection,
      output,
      { plan, options },
      job
    )
    const { skipped, speakers, unwanted } = selection
    const takes = clips.map(({ take }) => take.id)
    if (options.labels?.length) warnings.push(...(await labelTakes(project, takes, job)))
    const coverage = await measureCoverage(project, clips, selection, job).catch((error: unknown) => {
      if (isCancelled(error)) throw error
      warnings.push(`The report has no coverage. ${toFailure(error).message}`)
      return undefined
    })
    job.progress({ done: 0, detail: 'Writing the lists and the report' })
    const written = { ...request, clips, skipped, speakers, unwanted, coverage, warnings }
    const finished = await pool.run('finish', written, job)
    return {
      folder,
      report: join(folder, reportName),
      exported: clips.length,
      unchanged,
      flagged: clips.filter(({ take }) => take.flags.length > 0).length,
      seconds: sumBy(clips, ({ seconds }) => seconds),
      skipped,
      ...finished
    }
  } finally {
    await pool.close()
  }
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

/** Adds the takes that turn out not to be usable to the selection's `skipped`. */
async function writeAudio(
  project: Project,
  { chosen, skipped }: Selection,
  output: OutputFolder,
  { plan, options }: { plan: Plan; options: ExportOptions },
  job: RunningJob
): Promise<{ clips: Exported[]; unchanged: number; warnings: string[] }> {
  const skip = ({ promptName, speakerName }: Take, reason: string, kind: Skipped['kind']): void =>
    void skipped.push({ prompt: promptName, speaker: speakerName, reason, kind })
  const items: Chosen[] = []
  const orders: InSession<ClipOrder>[] = []
  for (const item of chosen) {
    const target = output.target(`${formats[options.format].audioPath(item)}.${plan.settings.container}`)
    try {
      orders.push({ ...clipInputOf(project, item.take), target })
      items.push(item)
    } catch (error) {
      skip(item.take, toFailure(error).message, 'failed')
    }
  }

  const clips: Exported[] = []
  const written: InSession<ClipResult>[] = []
  for (const [index, outcome] of (await writeClips(orders, plan, job)).entries()) {
    const item = items[index]
    if (!outcome.ok) skip(item.take, outcome.failure.message, 'failed')
    else if (outcome.value.exclusion) skip(item.take, describeExclusion(outcome.value, plan), 'left-out')
    else {
      const { measures, gainDb, published } = outcome.value
      output.record(published!.entry)
      written.push({ ...outcome.value, session: item.take.session })
      clips.push({
        ...item,
        measures,
        gainDb,
        path: published!.entry.path,
        seconds: measures.frames / measures.rateHz
      })
    }
  }
  output.close()
  const warnings = written.flatMap(({ warnings, published }) => [...warnings, ...published!.warnings])
  return {
    clips,
    unchanged: written.filter(({ published }) => published!.isUnchanged).length,
    warnings: [...warnings, ...levelWarnings(written, plan.settings)]
  }
}

function describeExclusion({ exclusion, measures }: ClipResult, { rules }: Plan): string {
  const length = `${(measures.frames / measures.rateHz).toFixed(2)} s`
  if (exclusion === 'short') return `too short: ${length}, under the limit of ${rules?.minSeconds} s`
  return exclusion === 'long' ? `too long: ${length}, over the limit of ${rules?.maxSeconds} s` : 'silent'
}
