import type { TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { setPromptText } from '../script/store'
import { checkChanged } from '../checks/check'
import { getTake } from '../takes/store'

/**
 * Changes the text of a take, and of its prompt, to what was really said. Other takes of the prompt keep the
 * text that they were read from.
 */
export async function correctText(project: Project, id: TakeId, text: string): Promise<void> {
  const { db } = project
  inTransaction(db, () => {
    const take = getTake(project, id)
    const prompt = setPromptText(project, take.prompt, text)
    db.prepare('UPDATE takes SET text = ? WHERE id = ?').run(prompt.text, id)
  })
  await checkChanged(project, id)
}
