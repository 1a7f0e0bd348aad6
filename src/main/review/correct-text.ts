import type { TakeId } from '../../common/contracts/ids'
import { inTransaction } from '../project/database'
import type { Project } from '../project/project'
import { outcomeOf } from '../runtime/errors'
import { setPromptText } from '../script/store'
import { checkPace } from '../checks/check-take'
import { paceOf } from '../checks/sound/pace'
import { setFlag } from '../takes/edits'
import { labelTake } from '../checks/labels/update'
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
    const seconds = db
      .prepare<[TakeId], number | null>('SELECT spoken_seconds FROM takes WHERE id = ?')
      .pluck()
      .get(id)
    db.prepare('UPDATE takes SET text = ?, pace = ? WHERE id = ?').run(
      prompt.text,
      paceOf(prompt.text, seconds ?? null, take.measures?.snrDb ?? null),
      id
    )
    checkPace(project, id)
    setFlag(project, id, 'misread', null)
  })
  // The text is saved by now. Audio that cannot be read shows itself where the take is drawn.
  await outcomeOf(() => labelTake(project, id))
}
