import { serialize } from 'node:v8'
import type { ExportOptions, Skipped } from '../../common/contracts/export'
import type { TakeId } from '../../common/contracts/ids'
import type { Take } from '../../common/contracts/takes'
import { readingProject } from '../project/database'
import { toFailure } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { type InSession, levelWarnings, writeClips } from './batch'
import type { ClipOrder, ClipResult, Plan } from './clip-tasks'
import { type TextGroup, textGroups } from './coverage'
import { formats } from './formats/index'
import { OutputFolder } from './output/folder'
import { clipInputOf, planOf } from './plan'
import { type Chosen, type Selection, selectTakes } from './selection'

export interface DatasetRequest {
  project: { folder: string; name: string; language: string }
  folder: string
  options: ExportOptions
}

/** A clip that is in the dataset. */
export interface Exported extends Chosen, Pick<ClipResult, 'measures' | 'gainDb'> {
  path: string
  seconds: number
}

export interface WrittenAudio extends Pick<Selection, 'skipped' | 'speakers' | 'unwanted'> {
  clips: Exported[]
  unchanged: number
  warnings: string[]
}

/** What the main thread gets between writing the audio and the lists. */
export interface Handover {
  takes: TakeId[]
  texts: TextGroup[]
  /** A `WrittenAudio`, serialised: rebuilding 20,000 clips just to pass them on would stall the main thread. */
  audio: Uint8Array
}

/** Selects the takes and writes their audio. */
export async function writeDatasetAudio(request: DatasetRequest, job: RunningJob): Promise<Handover> {
  const selection = readingProject(request.project.folder, (db) => selectTakes({ db }, request.options))
  const { skipped, speakers, unwanted } = selection
  const audio: WrittenAudio = { ...(await writeAudio(request, selection, job)), skipped, speakers, unwanted }
  return {
    takes: audio.clips.map(({ take }) => take.id),
    texts: textGroups(audio.clips, selection),
    audio: serialize(audio)
  }
}

/** Adds the takes that turn out not to be usable to the selection's `skipped`. */
async function writeAudio(
  { project, folder, options }: DatasetRequest,
  { chosen, skipped }: Selection,
  job: RunningJob
): Promise<Pick<WrittenAudio, 'clips' | 'unchanged' | 'warnings'>> {
  const plan = planOf(options)
  const output = new OutputFolder(folder, 'export')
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
