import type { PromptId, SpeakerId } from '../../common/contracts/ids'
import type { Diphone } from '../../common/contracts/voice'
import { bringUpToDate } from '../corpus/corpus'
import type { Project } from '../project/project'
import type { RunningJob } from '../runtime/job'
import { addSentences } from '../script/corpus-prompts'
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
): Promise<Mending> {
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
  if (sentences.length === 0) return { script: null, prompts: [], unmet }
  const { script, added } = addSentences(
    project,
    latest?.script,
    sentences.map(({ id }) => id)
  )
  return {
    script: getScript(project, script).name,
    prompts: added.map(({ id, name, text }) => ({ id, name, text })),
    unmet
  }
}
