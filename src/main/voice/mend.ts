import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import type { Diphone } from '../../common/contracts/voice'
import { bringUpToDate } from '../corpus/corpus'
import type { Edited } from '../project/history'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { addingSentences } from '../script/edits'
import { sentencesWithDiphones } from '../script/service'
import { getScript } from '../script/store'
import { recordedPrompts } from '../takes/progress'
import { listTakes } from '../takes/store'

export interface Mending {
  /** The name of the script that was added to; null if the corpus had nothing to add. */
  script: string | null
  prompts: { id: PromptId; name: string; text: string }[]
  /** The diphones that no further sentence of the corpus has. */
  unmet: Diphone[]
}

/** Adds the fewest corpus sentences that hold these diphones to the script that the speaker last read from. */
export async function mendGaps(
  project: Project,
  speaker: SpeakerId,
  diphones: Diphone[],
  job: RunningJob
): Promise<Edited<Mending>> {
  const latest = listTakes(project, { speaker })
    .sort((a, b) => a.recordedAt - b.recordedAt)
    .at(-1)
  await bringUpToDate(project, job)
  const { sentences, unmet } = await sentencesWithDiphones(
    project,
    diphones,
    { script: latest?.script, recorded: recordedPrompts(project) },
    job
  )
  if (sentences.length === 0) return { result: { script: null, prompts: [], unmet } }
  const ids = sentences.map(({ id }) => id)
  const { result, edit } = await addingSentences(project, latest?.script, ids)
  const prompts = result!.added.map(({ id, name, text }) => ({ id, name, text }))
  return {
    result: { script: getScript(project, result!.script).name, prompts, unmet },
    // The screen lists the sentences, with an Undo of its own.
    edit: edit && { ...edit, message: undefined }
  }
}
