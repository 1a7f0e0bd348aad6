import { renameSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Flag } from '../../../common/flags'
import type { PromptId, SpeakerId } from '../../../common/ids'
import type { Take } from '../../../common/takes'
import { readWavHeader } from '../../audio/wav/header'
import type { Project } from '../../project/project'
import { explain } from '../../runtime/errors'
import { syncFolder } from '../../runtime/files'
import { addPrompts, createScript, findScript } from '../../script/store'
import { makeDurableFolder, takePath } from '../files'
import { findOrStartSession } from '../sessions'
import { findOrAddSpeaker, listSpeakers } from '../speakers'
import { addTake, getTake, takeOfFile } from '../store'
import { sealRawFile, type Survey, writeFinalFile } from './final-file'
import { rawFrames } from './raw-file'
import { type CapturePaths, plainFileBytes, removeCapture, type Slate } from './slate'

const rescueScript = 'Recovered takes'

/** The slate's prompt, or a stand-in for one that is no longer in the project. */
function promptOf(project: Project, { prompt }: Slate): PromptId {
  const found = project.db
    .prepare<[object], PromptId>(
      'SELECT id FROM prompts WHERE name = @name AND (id = @id OR text = @text) ORDER BY id = @id DESC'
    )
    .pluck()
    .get(prompt)
  if (found !== undefined) return found
  const script = findScript(project, rescueScript) ?? createScript(project, rescueScript)
  return addPrompts(project, script.id, [{ text: prompt.text }])[0].id
}

function speakerOf(project: Project, { speaker }: Slate): SpeakerId {
  return (
    listSpeakers(project).find(({ id }) => id === speaker.id) ?? findOrAddSpeaker(project, speaker.name)
  ).id
}

async function moveIntoPlace(
  paths: CapturePaths,
  slate: Slate,
  frames: number,
  destination: string,
  survey?: Survey
): Promise<void> {
  let source = paths.finished
  rmSync(paths.finished, { force: true })
  try {
    await writeFinalFile(paths, slate, frames, survey)
  } catch {
    // With no room for a second copy, the raw file serves as it is.
    rmSync(paths.finished, { force: true })
    await sealRawFile(paths, slate, frames)
    source = paths.raw
  }
  makeDurableFolder(dirname(destination))
  renameSync(source, destination)
}

function register(project: Project, slate: Slate, path: string, flags: Flag[]): Take {
  syncFolder(dirname(path))
  const { rateHz, channelCount: channels, frames } = readWavHeader(path)
  const { file, recordedAt } = slate
  const add = project.db.transaction(() => {
    const session = findOrStartSession(project, { speaker: speakerOf(project, slate), ...slate.session }).id
    const prompt = promptOf(project, slate)
    return addTake(project, {
      prompt,
      session,
      file,
      rateHz,
      channels,
      frames,
      text: slate.prompt.text,
      recordedAt,
      flags
    })
  })
  return add.immediate()
}

/**
 * Turns a capture into a take, on the disk for good when this returns. After a crash at any step it can run
 * again, and makes the same one take. Gives nothing if no audio had arrived.
 */
export async function storeCapture(
  project: Project,
  paths: CapturePaths,
  slate: Slate,
  flags: Flag[],
  survey?: Survey
): Promise<Take | undefined> {
  try {
    const known = takeOfFile(project, slate.file)
    const destination = takePath(project, slate)
    const frames = rawFrames(slate.format, plainFileBytes(paths.raw) ?? 0)
    if (frames > 0 && plainFileBytes(destination) === undefined)
      await moveIntoPlace(paths, slate, frames, destination, survey)
    const isNew = known === undefined && plainFileBytes(destination) !== undefined
    const take = isNew ? register(project, slate, destination, flags) : known && getTake(project, known)
    removeCapture(paths)
    return take || undefined
  } catch (error) {
    throw explain(error)
  }
}
