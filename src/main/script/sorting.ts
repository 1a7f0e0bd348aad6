import type { ScriptId } from '../../common/contracts/ids'
import { levelsFor } from './engine/levels'
import { orderByValue, promptOverheadPhones } from './engine/order'
import { PoolBuilder } from './engine/pool'
import { addToPool } from './keys'
import { readOrigin } from './origin'
import type { ProjectReader } from './project-reader'
import { listPrompts, setPromptOrder } from './store'

/** Leaves the recorded prompts first, then puts those that add most to them, and the unwanted last. */
export async function sortByValue(reader: ProjectReader, script: ScriptId): Promise<void> {
  const prompts = listPrompts(reader, script).filter(({ unwanted }) => !unwanted)
  const builder = new PoolBuilder()
  const sentences = (await reader.transcribe(prompts.map(({ text }) => text))).map(({ features }) =>
    addToPool(builder, features)
  )
  const pool = builder.finish()
  const recorded = new Set(reader.recorded)
  const done = sentences.filter((sentence) => recorded.has(prompts[sentence].id))
  const open = sentences.filter((sentence) => !recorded.has(prompts[sentence].id))
  const levels = levelsFor(pool, readOrigin(reader, script).settings.goal)
  const order = [...done, ...orderByValue(pool, levels, done, open, promptOverheadPhones)]
  setPromptOrder(
    reader,
    script,
    order.map((sentence) => prompts[sentence].id)
  )
}
