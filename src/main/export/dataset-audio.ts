import { serialize } from 'node:v8'
import type { ExportOptions } from '../../common/contracts/export'
import type { TakeId } from '../../common/contracts/ids'
import { readingProject } from '../project/database'
import type { Project } from '../project/project'
import { toFailure } from '../runtime/errors'
import type { RunningJob } from '../runtime/job'
import { OutputFolder } from '../runtime/output/folder'
import type { OutputRun } from '../runtime/output/publishing'
import { getTake, listTakes } from '../takes/store'
import { type InSession, levelWarnings, writeClips } from './batch'
import type { ClipOrder, ClipResult, Plan } from './clip-tasks'
import { type TextGroup, textGroups } from './coverage'
import { formats } from './formats/index'
import { damageOf, protectLastCopies } from './last-copies'
import { clipInputOf, planOf } from './plan'
import { type Chosen, type Selection, selectTakes, skip } from './selection'

export interface DatasetRequest {
  project: { folder: string; name: string; language: string }
  folder: string
  run: OutputRun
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
  cautions: string[]
}

/** What the main thread gets between writing the audio and the lists. */
export interface Handover {
  texts: TextGroup[]
  /** A `WrittenAudio`, serialised: rebuilding 20,000 clips just to pass them on would stall the main thread. */
  audio: Uint8Array
}

/** The takes that would be exported if nothing were found wrong with them. */
export function candidates({ project, options: { speaker, script } }: DatasetRequest): TakeId[] {
  return readingProject(project.folder, (db) => listTakes({ db }, { speaker, script, bestOnly: true }))
    .filter(({ unwanted, draft }) => !unwanted && !draft)
    .map(({ id }) => id)
}

/** Selects the takes and writes their audio. */
export async function writeDatasetAudio(request: DatasetRequest, job: RunningJob): Promise<Handover> {
  const { folder } = request.project
  const selection = readingProject(folder, (db) => selectTakes({ db }, request.options))
  const { chosen, skipped, speakers, unwanted } = selection
  const output = new OutputFolder(request.run)
  const audio: WrittenAudio = {
    ...(await writeAudio(request, selection, output, job)),
    skipped,
    speakers,
    unwanted
  }

  await readingProject(folder, async (db) => {
    await findDamaged({ db, folder }, selection)
    const failed = new Set(skipped.filter(({ kind }) => kind === 'failed').map(({ take }) => take))
    const lostNames = chosen.filter(({ take }) => failed.has(take.id)).map(({ id }) => id)
    const used = audio.clips.map(({ take }) => take.file)
    await protectLastCopies({ db, folder }, output, new Set(used), new Set(lostNames))
  })
  output.save()
  return { texts: textGroups(audio.clips, selection), audio: serialize(audio) }
}

/** Names the cause where it is a damaged file. A take may have its flags only because it was replaced. */
async function findDamaged(project: Pick<Project, 'db' | 'folder'>, { skipped }: Selection): Promise<void> {
  for (const [index, { take: id, kind }] of skipped.entries()) {
    const take = id && getTake(project, id)
    if (!take || (kind !== 'failed' && take.flags.length === 0)) continue
    const damage = await damageOf(project, take)
    if (damage) skipped[index] = skip(take, damage, 'failed')
  }
}

/** Adds the takes that turn out not to be usable to the selection's `skipped`. */
async function writeAudio(
  { project, options }: DatasetRequest,
  { chosen, skipped }: Selection,
  output: OutputFolder,
  job: RunningJob
): Promise<Omit<WrittenAudio, keyof Selection>> {
  const plan = planOf(options)
  const items: Chosen[] = []
  const orders: InSession<ClipOrder>[] = []
  for (const item of chosen) {
    const target = output.target(`${formats[options.format].audioPath(item)}.${plan.settings.container}`)
    try {
      orders.push({ ...clipInputOf(project, item.take), target, source: item.take.file })
      items.push(item)
    } catch (error) {
      skipped.push(skip(item.take, toFailure(error).message, 'failed'))
    }
  }

  const clips: Exported[] = []
  const written: InSession<ClipResult>[] = []
  for (const [index, outcome] of (await writeClips(orders, plan, job)).entries()) {
    const item = items[index]
    if (!outcome.ok) skipped.push(skip(item.take, outcome.failure.message, 'failed'))
    else if (outcome.value.exclusion)
      skipped.push(skip(item.take, describeExclusion(outcome.value, plan), 'left-out'))
    else {
      const { measures, gainDb, staged } = outcome.value
      output.record(staged!)
      written.push({ ...outcome.value, session: item.take.session })
      clips.push({
        ...item,
        measures,
        gainDb,
        path: orders[index].target.path,
        seconds: measures.frames / measures.rateHz
      })
    }
  }
  return {
    clips,
    unchanged: written.filter(({ staged }) => staged!.isUnchanged).length,
    warnings: written.flatMap(({ warnings }) => warnings),
    cautions: levelWarnings(written, plan.settings)
  }
}

function describeExclusion({ exclusion, measures }: ClipResult, { rules }: Plan): string {
  const length = `${(measures.frames / measures.rateHz).toFixed(2)} s`
  if (exclusion === 'short') return `too short: ${length}, under the limit of ${rules?.minSeconds} s`
  return exclusion === 'long' ? `too long: ${length}, over the limit of ${rules?.maxSeconds} s` : 'silent'
}
