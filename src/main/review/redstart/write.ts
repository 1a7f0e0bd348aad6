import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../../common/failure'
import type { PromptId, ScriptId, SpeakerId } from '../../../common/contracts/ids'
import type { Take } from '../../../common/contracts/takes'
import { formatProperties } from '../../marytts/properties'
import { layout } from '../../project/layout'
import type { Project } from '../../project/project'
import { explain } from '../../runtime/errors'
import { UniqueNames } from '../../runtime/file-names'
import { ensureWritableFolder, isEmptyFolder, isInside, partialName } from '../../runtime/files'
import type { RunningJob } from '../../runtime/job'
import { listPrompts, type Prompt } from '../../script/store'
import { takeLetters } from '../import/take-names'
import { listTakes, takePath } from '../../takes/store'
import { inBatches } from '../../runtime/batches'
import { batchThreads } from '../workers'
import { redstartFiles } from './layout'
import { redstartOptions } from './options'
import { discard, remove, rename } from '../../runtime/patience'

export interface RedstartRequest {
  folder: string
  speaker: SpeakerId
  /** The default is every script. */
  script?: ScriptId
}

export interface RedstartResult {
  folder: string
  prompts: number
  takes: number
  refused: string[]
}

interface AudioCopy {
  source: () => string
  file: string
  recordedAt?: number
}

function refuseUnfit(project: Project, folder: string): void {
  if (isInside(project.folder, folder) && !isInside(project.path(layout.exports), folder)) {
    throw new UserError('inside-project', `"${folder}" is inside the project. Choose another folder.`)
  }
  if (existsSync(folder) && !isEmptyFolder(folder)) {
    throw new UserError('folder-not-empty', `"${folder}" is not empty. Choose a new or empty folder.`)
  }
}

/** Redstart and the voice import tools use the file without a letter, so the best take goes there. */
function takeCopies(
  project: Project,
  name: string,
  takes: Take[],
  isTaken: (name: string) => boolean
): AudioCopy[] {
  let index = 0
  return takes.map((take) => {
    let base = name
    while (!take.best && isTaken(base)) base = name + takeLetters(index++)
    return {
      source: () => takePath(project, take),
      file: redstartFiles.take(base),
      recordedAt: take.recordedAt
    }
  })
}

/** Writes the texts, and returns the audio that is still to be copied. */
function writePrompts(project: Project, prompts: Prompt[], takes: Take[], folder: string): AudioCopy[] {
  const unique = new UniqueNames()
  const names = prompts.map(({ name }) => unique.claim(name))
  const promptNames = new Set(names.map((name) => name.toLowerCase()))
  const isTaken = (name: string): boolean => promptNames.has(name.toLowerCase())
  const takesOf = new Map<PromptId, Take[]>(prompts.map(({ id }) => [id, []]))
  for (const take of takes) takesOf.get(take.prompt)?.push(take)

  return prompts.flatMap(({ id, text, transcription, spokenFile }, index) => {
    const [name, own] = [names[index], takesOf.get(id)!]
    writeFileSync(join(folder, redstartFiles.text(name)), `${own.find(({ best }) => best)?.text ?? text}\n`)
    if (transcription) writeFileSync(join(folder, redstartFiles.transcription(name)), `${transcription}\n`)
    const spoken = spokenFile
      ? [{ source: () => project.path(spokenFile), file: redstartFiles.spokenPrompt(name) }]
      : []
    return [...takeCopies(project, name, own, isTaken), ...spoken]
  })
}

/** Writes the wanted prompts, and one speaker's takes of them, as a Redstart voice folder. It appears whole or not at all. */
export async function writeRedstart(
  project: Project,
  request: RedstartRequest,
  job: RunningJob
): Promise<RedstartResult> {
  const { folder, speaker, script } = request
  const prompts = listPrompts(project, script).filter(({ unwanted }) => !unwanted)
  if (prompts.length === 0)
    throw new UserError('no-prompts', 'There are no prompts to write. Make a script first.')
  const takes = listTakes(project, { speaker, script })
  const staging = partialName(folder)
  const result = { folder, prompts: prompts.length, takes: 0, refused: [] as string[] }
  try {
    refuseUnfit(project, folder)
    ensureWritableFolder(dirname(folder))
    for (const name of ['text', 'transcription', 'prompt_wav', 'wav', 'config']) {
      mkdirSync(join(staging, name), { recursive: true })
    }
    const options = redstartOptions(project)
    if (takes.length > 0) options.set('samplingRate', takes.at(-1)!.rateHz === 48_000 ? '48000' : '44100')
    writeFileSync(join(staging, redstartFiles.options), formatProperties(options))
    await inBatches(
      writePrompts(project, prompts, takes, staging),
      job,
      ({ source, file, recordedAt }) =>
        project
          .service(batchThreads)
          .run('copyAsMono', { source: source(), target: join(staging, file), recordedAt }),
      (batch) => {
        for (const { item, outcome } of batch) {
          if (outcome.ok) result.takes += item.recordedAt === undefined ? 0 : 1
          else if (outcome.failure.code === 'disk-full')
            throw new UserError('disk-full', outcome.failure.message)
          else result.refused.push(outcome.failure.message)
        }
      }
    )
    if (existsSync(folder) && isEmptyFolder(folder)) remove(folder)
    rename(staging, folder)
    return result
  } catch (error) {
    throw explain(error, folder)
  } finally {
    discard(staging)
  }
}
