import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import type { SpeakerId, TakeId } from '../../../common/contracts/ids'
import type { ImportResult } from '../../../common/contracts/take-import'
import { inTransaction } from '../../project/database'
import type { Project } from '../../project/project'
import { syncFolder } from '../../runtime/files'
import type { RunningJob } from '../../runtime/job'
import { discard, rename } from '../../runtime/patience'
import { refreshPace, storeInspection } from '../../checks/sound-findings'
import { checkTakes } from '../../checks/check'
import { getPrompt } from '../../script/store'
import { countFlagged } from '../../takes/listing'
import { findLostTakes } from '../../takes/lost-takes'
import { adoptRedstartExtras } from '../redstart/extras'
import { findOrStartSession } from '../../takes/sessions'
import { findOrAddSpeaker, findSpeaker, listSpeakers, validSpeakerName } from '../../takes/speakers'
import { addTakes, newTakeFile } from '../../takes/store'
import { inBatches } from '../../runtime/batches'
import { sessionStarts } from '../../takes/session-gaps'
import { batchThreads } from '../workers'
import { adoptPrompts } from './adopt'
import { KnownAudio } from './known-audio'
import { type MatchedTake, matchTakes } from './match'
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
  rankedAt: number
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
  // The takes of a prompt come in the order of their names, which copying has not changed, as it may their times.
  const latest = new Map<string, number>()
  return takes.map((take, index) => {
    const name = validSpeakerName(speaker ?? take.speaker ?? defaultSpeaker(project))
    const key = `${take.promptId} ${name}`
    const rankedAt = Math.max(take.recordedAt, (latest.get(key) ?? -Infinity) + 1)
    latest.set(key, rankedAt)
    const sessionStart = starts.get(take.recordedAt)!
    return { ...take, speaker: name, sessionStart, rankedAt, staged: join(staging, `${index}.wav`) }
  })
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
      const { promptId: prompt, text, recordedAt, rankedAt } = take
      return {
        ...newTakeFile(project, prompt, speaker),
        prompt,
        session,
        text,
        recordedAt,
        rankedAt,
        rateHz,
        channels,
        frames,
        checksum: take.inspection.checksum
      }
    })
    const ids = addTakes(project, placed)
    takes.forEach(({ staged, inspection }, index) => {
      rename(staged, placed[index].path)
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
  const known = new KnownAudio(project, result)
  await inBatches(
    takes,
    job,
    ({ path, staged, recordedAt, promptId, text = getPrompt(project, promptId).text }) =>
      threads.run(
        'stageTake',
        { source: path, staged, recordedAt, prompt: { folder: project.folder, text } },
        { signal: job.signal }
      ),
    (batch) => {
      const ready: ReadyTake[] = []
      for (const { item, outcome } of batch) {
        if (outcome.ok) ready.push({ ...item, inspection: outcome.value })
        else if (outcome.failure.code === 'disk-full')
          throw new UserError('disk-full', outcome.failure.message)
        else result.refused.push(outcome.failure.message)
      }
      inTransaction(project.db, () => {
        const fresh = ready.filter((take) => !known.absorbs(take))
        const stored = store(project, fresh)
        known.claim(stored)
        result.takes.push(...stored)
        result.warnings.push(...fresh.flatMap(({ inspection }) => inspection.warnings))
      })
      for (const { item } of batch) discard(item.staged)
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
      const matched = matchTakes(project, source, adopted, request.script !== undefined)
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
      trashed: 0,
      restored: 0,
      flagged: 0,
      refused,
      warnings
    }
    await copyTakes(project, takes, result, job)
    if (adopted && layout === 'redstart') await adoptRedstartExtras(project, adopted, source, job)
    for (const speaker of speakersOf(project, takes)) refreshPace(project, speaker)
    return { ...result, flagged: countFlagged(project, result.takes) }
  } finally {
    discard(staging)
  }
}

function speakersOf(project: Project, takes: PlannedTake[]): SpeakerId[] {
  return [...new Set(takes.map(({ speaker }) => speaker))].flatMap(
    (name) => findSpeaker(project, name)?.id ?? []
  )
}
