import type { TakeId } from '../../common/contracts/ids'
import type { Edited } from '../project/history'
import type { Project } from '../project/project'
import { promptTextCell } from '../script/cells'
import { checkedText, getPrompt, setPromptText } from '../script/store'
import { setText, textCell } from '../takes/edits'
import { getTake, listTakes } from '../takes/store'
import { checkAgain, editTake } from './edits'

/**
 * Whether a correction of this take is also one of its prompt: it is the best take, the prompt has not been edited
 * since, and nobody else has read it.
 */
export function speaksForPrompt(project: Project, id: TakeId): boolean {
  const { best, text, prompt, speaker } = getTake(project, id)
  return (
    best &&
    text === getPrompt(project, prompt).text &&
    listTakes(project, { prompt }).every((take) => take.speaker === speaker)
  )
}

/** Changes the text of a take to what was really said. Other takes keep the text that they were read from. */
export function correctText(
  project: Project,
  take: TakeId,
  said: string,
  withPrompt = speaksForPrompt(project, take)
): Edited {
  const { prompt } = getTake(project, take)
  const text = checkedText(said)
  const change = (): void => {
    setText(project, take, text)
    if (withPrompt) setPromptText(project, prompt, text)
  }
  return editTake(
    project,
    take,
    [textCell(project, take), promptTextCell(project, prompt)],
    change,
    (name) => ({
      label: `correcting the text of ${name}`,
      message: `Corrected the text of ${name}${withPrompt ? ', and the prompt with it' : '. The prompt stays as it is'}.`,
      afterwards: checkAgain(project, take)
    })
  )
}
