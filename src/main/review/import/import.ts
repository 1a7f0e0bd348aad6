import { renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import type { ImportResult } from '../../../common/contracts/take-import'
import { inTransaction } from '../../project/database'
import type { Project } from '../../project/project'
import { syncFolder } from '../../runtime/files'
import type { RunningJob } from '../../runtime/job'
import { refreshPace, storeInspection } from '../../checks/sound-findings'
import { checkTakes } from '../../checks/check'
import { countFlagged } from '../../takes/listing'
import { findLostTakes } from '../../takes/lost-takes'
import { adoptRedstartExtras } from '../redstart/extras'
import { findOrStartSession } from '../../takes/sessions'
import { findOrAddSpeaker, findSpeaker, listSpeakers, validSpeakerName } from '../../takes/speakers'
import { addTakes, lastTakeId, newTakeFile, takesWithAudio } from '../../takes/store'
import { inBatches } from '../../runtime/batches'
import { sessionStarts } from '../../takes/session-gaps'
import { batchThreads } from '../workers'
import { adoptPrompts, type MatchedTake, matchTakes } from './match'
import type { StagedTake } from './stage'
import { makeStagingFolder, tidyAfterImports } from './staging'

export interface ImportRequest {
  /** One folder, one list of transcripts, or any number of audio files. */
  paths: string[]
  /** Added if the project has no such speaker. */
  speaker?: string
  script?: string
}

interface PlannedTake extends MatchedTake {
  speaker: string
  sessionStart: number
  staged: string
}

type ReadyTake = PlannedTake & { inspection: StagedTake }

const importedDevice = 'Imported'

function defaultSpeaker(project: Project): string {
  const speakers = listSpeakers(project)
  const speaker = speakers.length === 1 ? speakers[0] : findSpeaker(project, 'default')
  if (speaker) return speaker.name
  const names = speakers.map(({ name }) => `"${name}"`).join(', ')
  throw new UserError(
    'which-speaker',
    `The project has several speakers: ${names}. Say whose recordings these are.`
  )
}

function plan(
  project: Project,
  takes: MatchedTake[],
  speaker: string | undefined,
  staging: string
): PlannedTake[] {
  const starts = sessionStarts(takes.map(({ recordedAt }) => recordedAt))
  return takes.map((take, index) => ({
    ...take,
    speaker: validSpeakerName(speaker ?? take.speaker ?? defaultSpeaker(project)),
    sessionStart: starts.get(take.recordedAt)!,
    staged: join(staging, `${index}.wav`)
  }))
}

/**
 * Tells whether a file is in the project from before this import, so that an interrupted import can simply be run
 * again. Each old take answers for one file only: a folder may hold the same audio twice.
 */
function duplicateFinder(project: Project): (take: ReadyTake) => boolean {
  const lastOldTake = lastTakeId(project)
  const claimed = new Set<TakeId>()
  return ({ promptId, speaker, inspection }) => {
    const old = takesWithAudio(project, promptId, speaker, inspection.checksum).find(
      (id) => id <= lastOldTake && !claimed.has(id)
    )
    if (old !== undefined) claimed.add(old)
    return old !== undefined
  }
}

/** The journal comes first, then the files, then the commit: a kill between them leaves takes that are found again. */
function store(project: Project, takes: ReadyTake[]): TakeId[] {
  return inTransaction(project.db, () => {
    const placed = takes.map((take) => {
      const speaker = findOrAddSpeaker(project, take.speaker).id
      const session = findOrStartSession(project, {
        speaker,
        startedAt: take.sessionStart,
        device: importedDevice
      }).id
      const { rateHz, channels, frames } = take.inspection
      const { promptId: prompt, text, recordedAt } = take
      return {
        ...newTakeFile(project, prompt, speaker),
        prompt,
        session,
        text,
        recordedAt,
        rateHz,
        channels,
        frames
      }
    })
    const ids = addTakes(project, placed)
    takes.forEach(({ staged, inspection }, index) => {
      renameSync(staged, placed[index].path)
      storeInspection(project, ids[index], inspection)
    })
    for (const folder of new Set(placed.map(({ path }) => dirname(path)))) syncFolder(folder)
    return ids
  })
}

async function copyTakes(
  project: Project,
  takes: PlannedTake[],
  result: ImportResult,
  job: RunningJob
): Promise<void> {
  const threads = project.service(batchThreads)
  const isDuplicate = duplicateFinder(project)
  await inBatches(
    takes,
    job,
    ({ path, staged, recordedAt }) =>
      threads.run('stageTake', { source: path, staged, recordedAt }, { signal: job.signal }),
    (batch) => {
      const ready: ReadyTake[] = []
      for (const { item, outcome } of batch) {
        if (outcome.ok) ready.push({ ...item, inspection: outcome.value })
        else if (outcome.failure.code === 'disk-full')
          throw new UserError('disk-full', outcome.failure.message)
        else result.refused.push(outcome.failure.message)
      }
      const fresh = ready.filter((take) => !isDuplicate(take))
      result.takes.push(...store(project, fresh))
      result.duplicates += ready.length - fresh.length
      result.warnings.push(...fresh.flatMap(({ inspection }) => inspection.warnings))
      for (const { item } of batch) rmSync(item.staged, { force: true })
    }
  )
}

/** Copies recordings into the project as checked takes, with the prompts that they bring. */
export async function importTakes(
  project: Project,
  request: ImportRequest,
  job: RunningJob
): Promise<ImportResult> {
  const scanRequest = { paths: request.paths, projectFolder: project.folder, language: project.language }
  const source = await project.service(batchThreads).run('scan', scanRequest, job)
  await tidyAfterImports(project)
  await findLostTakes(project)
  await checkTakes(project, 'all', job, { words: false })

  const staging = makeStagingFolder(project)
  try {
    const { adopted, takes } = inTransaction(project.db, () => {
      const adopted = adoptPrompts(project, source, request.script)
      const matched = matchTakes(project, source, adopted?.script.id, request.script !== undefined)
      return { adopted, takes: plan(project, matched, request.speaker, staging) }
    })
    const { layout, refused, warnings } = source
    const script = adopted?.script.name ?? null
    const result = {
      layout,
      script,
      addedPrompts: adopted?.added ?? 0,
      takes: [],
      duplicates: 0,
      flagged: 0,
      refused,
      warnings
    }
    await copyTakes(project, takes, result, job)
    if (adopted && layout === 'redstart') await adoptRedstartExtras(project, adopted.script.id, source, job)
    for (const speaker of speakersOf(project, takes)) refreshPace(project, speaker)
    return { ...result, flagged: countFlagged(project, result.takes) }
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}

function speakersOf(project: Project, takes: PlannedTake[]): SpeakerId[] {
  return [...new Set(takes.map(({ speaker }) => speaker))].flatMap(
    (name) => findSpeaker(project, name)?.id ?? []
  )
}
