import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize } from 'node:v8'
import { type ExportResult, formatInfo } from '../../common/contracts/export'
import { UserError } from '../../common/failure'
import { countOf, formatCount } from '../../common/format'
import { sumBy } from '../../common/statistics'
import { type Database, readingProject } from '../project/database'
import type { Job } from '../runtime/job'
import type { RecordedCoverage } from './coverage'
import type { DatasetRequest, Exported, WrittenAudio } from './dataset-audio'
import type { Dataset, Files } from './formats/format'
import { formats } from './formats/index'
import { labelFiles } from './labels'
import { OutputFolder } from './output/folder'
import { publish } from './output/publish'
import { planOf } from './plan'
import { renderReport, reportName } from './report/report'

/** An export whose audio has been written. */
export interface WrittenDataset extends DatasetRequest, WrittenAudio {
  coverage?: RecordedCoverage
}

interface Finishing extends DatasetRequest, Pick<WrittenDataset, 'coverage' | 'warnings'> {
  /** From the `Handover`. */
  audio: Uint8Array
}

/** Azure's guide to custom voices asks for less, and longer clips run trainers out of GPU memory. */
const longSeconds = 15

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

/** Refuses bad settings, and a folder where someone else's file has the name of a list, before any long work. */
export async function checkFolder(request: DatasetRequest): Promise<void> {
  planOf(request.options)
  const output = new OutputFolder(request.folder, 'export')
  const lists = await readingProject(request.project.folder, (db) =>
    formatFiles(request, { rows: [], speakers: new Map() }, db)
  )
  for (const path of [reportName, ...lists.keys()]) output.checkFree(path)
}

export async function finishDataset({ audio, ...request }: Finishing, job: Job): Promise<ExportResult> {
  const written = deserialize(audio) as WrittenAudio
  const { clips, unchanged, skipped } = written
  const warnings = [...written.warnings, ...request.warnings]
  return {
    folder: request.folder,
    report: join(request.folder, reportName),
    exported: clips.length,
    unchanged,
    flagged: clips.filter(({ take }) => take.flags.length > 0).length,
    seconds: sumBy(clips, ({ seconds }) => seconds),
    skipped,
    ...(await writeTexts({ ...request, ...written, warnings }, job))
  }
}

/** Writes the texts, lists and report, and removes what is left of earlier exports. */
function writeTexts(
  dataset: WrittenDataset,
  job: Job
): Promise<Pick<ExportResult, 'removed' | 'failures' | 'warnings'>> {
  return readingProject(dataset.project.folder, async (db) => {
    const { clips, speakers } = dataset
    const output = new OutputFolder(dataset.folder, 'export')
    const warnings = [...dataset.warnings, ...adviceOn(dataset)]
    const failures = new Set<string>()
    const write = (path: string, text: string): void => {
      job.throwIfCancelled()
      try {
        const published = publish(output.target(path), (sink) => sink(Buffer.from(text)))
        output.record(published.entry)
        warnings.push(...published.warnings)
      } catch (error) {
        if (!(error instanceof UserError) || error.code === 'disk-full') throw error
        failures.add(error.message)
      }
    }

    const files = await formatFiles(dataset, { rows: clips, speakers }, db)
    const labels = labelFiles(db, clips, dataset.options.labels ?? [])
    for (const [path, text] of [...labels.files, ...files]) write(path, text)
    if (labels.unlabelled.length > 0) {
      const some = labels.unlabelled.slice(0, 10).join(', ')
      warnings.push(
        `${countOf(labels.unlabelled.length, 'clip')} could not be aligned, and got no labels: ${some}.`
      )
    }
    const stale = output.removeStale(new Set([reportName, ...clips.map(({ path }) => path)]))
    warnings.push(...stale.warnings)
    if (dataset.options.format === 'huggingface' && existsSync(join(dataset.folder, 'metadata.csv'))) {
      warnings.push('Hugging Face cannot load a folder that also has a metadata.csv. Move that file away.')
    }
    write(reportName, renderReport({ ...dataset, warnings: [...failures, ...warnings] }))
    output.close()
    return { removed: stale.removed, failures: [...failures], warnings }
  })
}

function adviceOn({ clips, options, folder }: WrittenDataset): string[] {
  const { title } = formatInfo[options.format]
  const count = (test: (clip: Exported) => boolean): number => clips.filter(test).length
  const replaced = count(({ replaced }) => replaced.length > 0)
  const renamed = count(({ isRenamed }) => isRenamed)
  const long = count(({ seconds }) => seconds > longSeconds)
  const synthetic = count(({ take }) => take.synthetic)
  const rates = [...new Set(clips.map(({ measures }) => measures.rateHz))].sort((a, b) => a - b)
  const characters = [...new Set(clips.flatMap(({ replaced }) => replaced))].slice(0, 8).join(', ')
  const advice = [
    clips.length === 0 && 'The dataset is empty: there was no take to export.',
    replaced > 0 &&
      `In ${countOf(replaced, 'text')}, what ${title} cannot carry (${characters}) was replaced by a space. The report lists them.`,
    renamed > 0 && `${countOf(renamed, 'id')} had to change to make a safe file name. The report lists them.`,
    long > 0 &&
      `${countOf(long, 'clip')} over ${longSeconds} s may run a trainer out of memory. A length limit leaves them out.`,
    rates.length > 1 &&
      `The clips differ in sample rate (${rates.map(formatCount).join(' and ')} Hz). Choose one rate for training.`,
    synthetic > 0 && `${countOf(synthetic, 'clip')} came from a synthesiser, not from a person.`,
    options.format === 'kaldi' &&
      /\s/.test(folder) &&
      'Kaldi’s scripts fail on paths with spaces. Export to a folder without any.'
  ]
  return advice.filter((sentence) => sentence !== false)
}
