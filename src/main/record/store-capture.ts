import { dirname } from 'node:path'
import type { Flag } from '../../common/contracts/flags'
import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import type { Take } from '../../common/contracts/takes'
import { readWavHeader } from '../audio/wav/header'
import type { Project } from '../project/project'
import { checksumOfFile } from '../runtime/checksum'
import { explain } from '../runtime/errors'
import { syncFolder } from '../runtime/files'
import { renameAsync } from '../runtime/patience'
import { addPrompts, promptsNamed, rescueScript } from '../script/store'
import { makeDurableFolder, takePath } from '../takes/files'
import { findOrStartSession } from '../takes/sessions'
import { findOrAddSpeaker, listSpeakers } from '../takes/speakers'
import { addTake, getTake, takeOfFile } from '../takes/store'
import { FinalFile } from './final-file'
import { rawFrames, sealRawFile } from './raw-file'
import { type CapturePaths, plainFileBytes, removeCapture, type Slate } from './slate'

/** What a recorder that is still running can add, to have the verdict sooner. */
export interface HeadStart {
  final?: FinalFile
  /** Called with the take's finished file, before the take is entered in the database. */
  onPlaced?: (path: string, slate: Slate) => void
}

/** The slate's prompt, or a stand-in for one that is no longer in the project. */
function promptOf(project: Project, { prompt }: Slate): PromptId {
  const named = promptsNamed(project, prompt.name)
  const found = named.find(({ id }) => id === prompt.id) ?? named.find(({ text }) => text === prompt.text)
  if (found) return found.id
  return addPrompts(project, rescueScript(project), [{ text: prompt.text }])[0].id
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
  final: FinalFile
): Promise<void> {
  let source = paths.finished
  try {
    await final.seal(frames)
  } catch {
    // With no room for a second copy, the raw file serves as it is.
    await sealRawFile(paths, slate, frames)
    source = paths.raw
  }
  makeDurableFolder(dirname(destination))
  await renameAsync(source, destination)
}

async function register(project: Project, slate: Slate, path: string, flags: Flag[]): Promise<Take> {
  const checksum = await checksumOfFile(path)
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
      checksum,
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
  { final = new FinalFile(paths, slate), onPlaced }: HeadStart = {}
): Promise<Take | undefined> {
  try {
    const known = takeOfFile(project, slate.file)
    const destination = takePath(project, slate)
    const frames = rawFrames(slate.format, plainFileBytes(paths.raw) ?? 0)
    if (frames > 0 && plainFileBytes(destination) === undefined)
      await moveIntoPlace(paths, slate, frames, destination, final)
    const isNew = known === undefined && plainFileBytes(destination) !== undefined
    if (isNew) onPlaced?.(destination, slate)
    const take = isNew ? await register(project, slate, destination, flags) : known && getTake(project, known)
    // The take is stored, and does not wait for a scanner that still holds what is left of its capture.
    void removeCapture(paths)
    return take || undefined
  } catch (error) {
    throw explain(error)
  }
}
