import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize } from 'node:v8'
import type { ExportResult } from '../../common/contracts/export'
import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import { sumBy } from '../../common/statistics'
import { type Database, readingProject } from '../project/database'
import type { Job } from '../runtime/job'
import { otherProject, OutputFolder } from '../runtime/output/folder'
import { versionAt } from '../runtime/output/stage'
import { whyNotReady } from '../takes/state'
import { adviceOn, cautionsOn, whyEmpty } from './advice'
import type { RecordedCoverage } from './coverage'
import type { DatasetRequest, WrittenAudio } from './dataset-audio'
import type { Dataset, Files } from './formats/format'
import { formats } from './formats/index'
import { labelFiles } from './labels'
import { projectNameIn, renderReport, reportName } from './report/report'

/** An export whose audio has been written. */
export interface WrittenDataset extends DatasetRequest, WrittenAudio {
  coverage?: RecordedCoverage
}

interface Finishing extends DatasetRequest, Pick<WrittenDataset, 'coverage' | 'warnings'> {
  /** From the `Handover`. */
  audio: Uint8Array
}

async function formatFiles(
  { project, folder, options }: DatasetRequest,
  content: Pick<Dataset, 'rows' | 'speakers'>,
  db: Database
): Promise<Files> {
  return formats[options.format].files({
    ...content,
    folder,
    language: project.language,
    isSplit: Boolean(options.validationPercent),
    loadFrontend: async () => (await import('../project/frontend')).loadFrontend(db)
  })
}

/** Refuses another project's folder, and one where someone else's file has the name of a list, before any long work. */
export async function checkFolder(request: DatasetRequest): Promise<void> {
  const output = new OutputFolder(request.run)
  const report = join(request.folder, reportName)
  // Release 0.1 named the project only in the report.
  if (!output.namesProject && versionAt(report, output.target(reportName).versions)) {
    const name = projectNameIn(readFileSync(report, 'utf8'))
    if (name !== undefined && name !== request.project.name) throw otherProject(request.run, name)
  }
  const lists = await readingProject(request.project.folder, (db) =>
    formatFiles(request, { rows: [], speakers: new Map() }, db)
  )
  for (const path of [reportName, ...lists.keys()]) output.checkFree(path)
}

type Ending = Pick<ExportResult, 'removed' | 'failures' | 'warnings' | 'cautions'>

/** Completes the dataset and publishes it. One with no clip is refused, in a result like any other. */
export async function finishDataset({ audio, ...request }: Finishing, job: Job): Promise<ExportResult> {
  const written = deserialize(audio) as WrittenAudio
  const { clips, unchanged, skipped } = written
  const dataset = { ...request, ...written, warnings: [...written.warnings, ...request.warnings] }
  const ending: Ending =
    clips.length > 0
      ? await readingProject(request.project.folder, (db) => publishDataset(dataset, db, job))
      : { removed: 0, failures: [whyEmpty(skipped)], warnings: dataset.warnings, cautions: [] }
  return {
    folder: request.folder,
    report: join(request.folder, reportName),
    exported: clips.length,
    unchanged,
    flagged: clips.filter(({ take }) => take.flags.length > 0).length,
    wrong: clips.filter(({ take }) => whyNotReady(take) === 'misread').length,
    unchecked: clips.filter(({ take }) => take.words === 'unchecked').length,
    seconds: sumBy(clips, ({ seconds }) => seconds),
    skipped,
    ...ending
  }
}

async function publishDataset(dataset: WrittenDataset, db: Database, job: Job): Promise<Ending> {
  const { clips, speakers, folder, options } = dataset
  const output = new OutputFolder(dataset.run)
  const failures = new Set<string>()
  const files = await formatFiles(dataset, { rows: clips, speakers }, db)
  const labels = labelFiles(db, clips, options.labels ?? [])
  for (const [path, text] of [...labels.files, ...files]) {
    job.throwIfCancelled()
    try {
      output.write(path, text)
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'in-the-way') throw error
      failures.add(error.message)
    }
  }

  const cautions = [...cautionsOn(dataset), ...dataset.cautions]
  if (labels.unlabelled.length > 0) {
    const some = labels.unlabelled.slice(0, 10).join(', ')
    cautions.push(
      `${countOf(labels.unlabelled.length, 'clip')} could not be aligned, and got no labels: ${some}.`
    )
  }
  const notes = [...dataset.warnings, ...adviceOn(dataset)]
  const ownList = output.earlierFiles().some(({ path }) => path === 'metadata.csv')
  if (options.format === 'huggingface' && !ownList && existsSync(join(folder, 'metadata.csv')))
    notes.push('Hugging Face cannot load a folder that also has a metadata.csv. Move that file away.')
  const foreseen = output.foresee([reportName]).warnings
  output.write(
    reportName,
    renderReport({ ...dataset, warnings: [...failures, ...cautions, ...foreseen, ...notes] })
  )

  job.throwIfCancelled()
  const { removed, warnings } = output.publish()
  cautions.push(...warnings)
  return { removed, failures: [...failures], warnings: [...notes, ...cautions], cautions }
}
