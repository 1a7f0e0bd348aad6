import { statSync } from 'node:fs'
import type { TakeId } from '../../common/contracts/ids'
import { readWavHeader } from '../audio/wav/header'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { inSlices } from '../project/slices'
import { toFailure } from '../runtime/errors'
import { safeFileName } from '../runtime/file-names'
import { addPrompts, listPrompts, type Prompt, rescueScript } from '../script/store'
import { takePath } from './files'
import { takesInSlice } from './lost-takes'
import { findOrStartSession } from './sessions'
import { findOrAddSpeaker, listSpeakers } from './speakers'
import { addTakes, type NewTake } from './store'

/** As `newTakeFile` makes them: the speaker's and the prompt's name, each made safe. */
const takeName = /^takes\/\d+-([^/]+)\/([^/]+)_[0-9a-f]{8}\.wav$/

/** Whether a file that no row or journal names was a take all the same. */
export function isNamedAsTake(file: string): boolean {
  return takeName.test(file)
}

function promptsBySafeName(project: Project): Map<string, Prompt[]> {
  const prompts = new Map<string, Prompt[]>()
  for (const prompt of listPrompts(project)) {
    const name = safeFileName(prompt.name)
    prompts.set(name, [...(prompts.get(name) ?? []), prompt])
  }
  return prompts
}

/**
 * Makes takes of files of which only the names are known. Where a name fits no prompt, or prompts with different
 * texts, the take is a draft, so that it is not exported until someone has listened and given its text.
 */
export async function adoptStrays(
  project: Project,
  files: readonly string[]
): Promise<{ adopted: TakeId[]; problems: string[] }> {
  const prompts = promptsBySafeName(project)
  const dated = files
    .filter(isNamedAsTake)
    .map((file) => ({ file, recordedAt: statSync(takePath(project, { file })).mtimeMs }))
    .sort((a, b) => a.recordedAt - b.recordedAt)

  function describe(stray: (typeof dated)[number]): NewTake {
    const { rateHz, channelCount: channels, frames } = readWavHeader(takePath(project, stray))
    const [, speakerName, promptName] = takeName.exec(stray.file)!
    const speaker =
      listSpeakers(project).find(({ name }) => safeFileName(name) === speakerName) ??
      findOrAddSpeaker(project, speakerName)
    const session = findOrStartSession(project, {
      speaker: speaker.id,
      startedAt: dated[0].recordedAt,
      device: ''
    })
    const fitting = prompts.get(promptName) ?? []
    const draft = new Set(fitting.map(({ text }) => text)).size !== 1
    const [prompt] = draft ? addPrompts(project, rescueScript(project), [{ text: promptName }]) : fitting
    return { ...stray, prompt: prompt.id, session: session.id, rateHz, channels, frames, draft }
  }

  const adopted: TakeId[] = []
  const problems: string[] = []
  const adopt = (slice: typeof dated): void => {
    const takes = slice.flatMap((stray) => {
      try {
        return inTransaction(project.db, () => describe(stray))
      } catch (error) {
        problems.push(toFailure(error).message)
        return []
      }
    })
    adopted.push(...addTakes(project, takes))
  }
  await inSlices(project, dated, (slice) => inTransaction(project.db, () => adopt(slice)), takesInSlice)
  return { adopted, problems }
}
