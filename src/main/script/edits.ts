import { countOf } from '../../common/format'
import type { PromptId, ScriptId, SentenceId } from '../../common/contracts/ids'
import { unwantedTexts } from '../corpus/unwanted'
import { type Difference, editOf, tracking, watching } from '../project/cells'
import { inTransaction } from '../project/database'
import type { Edit, Edited } from '../project/history'
import type { Project } from '../project/project'
import * as cells from './cells'
import { addSentences } from './corpus-prompts'
import * as store from './store'
import { type Part, removePart, rowsOf, undoRemoval } from './trash'
import { followTicks, setUnwantedTexts } from './unwanted'

const idsOf = (prompts: readonly store.Prompt[]): PromptId[] => prompts.map(({ id }) => id)

/** "s0042", or "3 prompts". */
function namesOf(prompts: readonly { name?: unknown }[]): string {
  return prompts.length === 1 ? String(prompts[0].name) : countOf(prompts.length, 'prompt')
}

function describe(project: Project, part: Part): { what: string; place: Edit['place'] } {
  const { script, prompts } = rowsOf(project, part)
  const place = { script: (script?.id ?? prompts[0]?.script_id) as ScriptId }
  return { what: script ? `the script “${script.name}”` : namesOf(prompts), place }
}

export function describeScript(
  project: Project,
  script: ScriptId,
  name: string,
  about: string
): Edited<store.Script> {
  const label = `renaming or describing “${store.getScript(project, script).name}”`
  const differences = tracking(project.db, [cells.descriptionCell(project, script)], () =>
    store.describeScript(project, script, name, about)
  )
  return {
    result: store.getScript(project, script),
    edit: editOf(project, differences, { label, place: { script } })
  }
}

export function setText(project: Project, prompt: PromptId, text: string): Edited<store.Prompt> {
  const differences = tracking(project.db, [cells.promptTextCell(project, prompt)], () =>
    store.setPromptText(project, prompt, text)
  )
  const result = store.getPrompt(project, prompt)
  const place = { script: result.script, prompt }
  return { result, edit: editOf(project, differences, { label: `editing ${result.name}`, place }) }
}

function ticking(project: Project, prompts: PromptId[], texts: string[], change: () => void): Difference[] {
  const ticks = prompts.map((id) => cells.tickCell(project, id))
  return tracking(
    project.db,
    [...ticks, ...texts.map((text) => cells.unwantedTextCell(project, text))],
    change
  )
}

export function markUnwanted(project: Project, prompts: PromptId[], unwanted: boolean): Edited {
  const { texts, elsewhere } = store.reachOfTick(project, prompts)
  const differences = ticking(project, [...new Set([...prompts, ...idsOf(elsewhere)])], texts, () =>
    store.markUnwanted(project, prompts, unwanted)
  )
  const others = new Set(
    elsewhere.filter((prompt) => prompt.unwanted !== unwanted).map(({ script }) => script)
  )
  const names = [...others].map((script) => `“${store.getScript(project, script).name}”`).join(', ')
  const { what, place } = describe(project, { prompts })
  const also = others.size > 0 ? `, also in ${others.size === 1 ? 'the script' : 'the scripts'} ${names}` : ''
  const edit = editOf(project, differences, {
    label: `${unwanted ? 'ticking' : 'unticking'} ${what}`,
    message: `Marked ${what} as ${unwanted ? 'unwanted' : 'wanted'}${also}.`,
    place: { ...place, prompt: prompts[0] }
  })
  return { edit }
}

export function markTexts(project: Project, texts: string[], unwanted: boolean): Edited {
  const distinct = [...new Set(texts)]
  const differences = ticking(project, idsOf(store.promptsSaying(project, texts)), distinct, () =>
    setUnwantedTexts(project, texts, unwanted)
  )
  const what = `${countOf(distinct.length, 'sentence')} as ${unwanted ? 'unwanted' : 'wanted'}`
  return { edit: editOf(project, differences, { label: `marking ${what}`, message: `Marked ${what}.` }) }
}

/** `moved` names the prompt that the user moved, if it was one. */
export function reorder(project: Project, script: ScriptId, order: PromptId[], moved?: PromptId): Edited {
  const label = `moving ${moved ? store.getPrompt(project, moved).name : 'prompts'}`
  const differences = tracking(project.db, [cells.orderCell(project, script)], () =>
    store.setPromptOrder(project, script, order)
  )
  return { edit: editOf(project, differences, { label, place: { script, prompt: moved } }) }
}

export async function sorting(
  project: Project,
  script: ScriptId,
  sort: () => Promise<void>
): Promise<Edited> {
  const differences = watching([cells.orderCell(project, script)])
  await sort()
  return { edit: editOf(project, differences(), { label: 'sorting', place: { script } }) }
}

export function remove(project: Project, part: Part): Edited<number> {
  const { what, place } = describe(project, part)
  let result = 0
  const differences = tracking(
    project.db,
    [cells.removedCell(project, part)],
    () => (result = removePart(project, part))
  )
  return {
    result,
    edit: editOf(project, differences, { label: `removing ${what}`, message: `Removed ${what}.`, place })
  }
}

/** A sentence that has been ticked since its removal comes back ticked. */
export function bringBack(project: Project, removal: number): Edited {
  const part = inTransaction(project.db, () => {
    const part = undoRemoval(project, removal)
    followTicks(
      project,
      'script' in part
        ? store.listPrompts(project, part.script)
        : part.prompts.map((id) => store.getPrompt(project, id))
    )
    return part
  })
  const { what, place } = describe(project, part)
  const difference = { cell: cells.removedCell(project, part), before: true, after: false }
  return {
    edit: editOf(project, [difference], {
      label: `bringing back ${what}`,
      message: `Brought back ${what}.`,
      place
    })
  }
}

/** Like `watching`, for the ticks that work on another thread is about to bring from a list of unwanted sentences. */
export function watchingTicks(project: Project): () => Difference[] {
  const known = new Set(unwantedTexts(project.db))
  const ticks = watching(store.listPrompts(project).map(({ id }) => cells.tickCell(project, id)))
  return () => [
    ...ticks(),
    ...unwantedTexts(project.db)
      .filter((text) => !known.has(text))
      .map((text) => ({ cell: cells.unwantedTextCell(project, text), before: false, after: true }))
  ]
}

/** For work, on any thread, that makes a script or adds prompts to one. The inverse also takes back its new size. */
export async function adding<Result>(
  project: Project,
  add: () => Result | Promise<Result>,
  addedBy: (result: Result) => { script: ScriptId; prompts?: PromptId[] } | undefined,
  otherChanges = (): Difference[] => []
): Promise<Edited<Result>> {
  const origins = new Map(
    store.listScripts(project).map(({ id }) => [id, watching([cells.originCell(project, id)])])
  )
  const result = await add()
  const added = addedBy(result)
  if (!added) return { result }
  const { script, prompts = [] } = added
  const changeOfOrigin = origins.get(script)
  const differences = changeOfOrigin
    ? [...(prompts.length > 0 ? [cells.addition(project, { prompts })] : []), ...changeOfOrigin()]
    : [cells.addition(project, { script })]
  const { name, wanted, unwanted } = store.getScript(project, script)
  const count = countOf(changeOfOrigin ? prompts.length : wanted + unwanted, 'prompt')
  const wording = !changeOfOrigin
    ? { label: `making the script “${name}”`, message: `Made the script “${name}”, with ${count}.` }
    : prompts.length > 0
      ? { label: `adding ${count}`, message: `Added ${count} to “${name}”.` }
      : { label: `changing the size of “${name}”` }
  return {
    result,
    edit: editOf(project, [...otherChanges(), ...differences], { ...wording, place: { script } })
  }
}

export function addingSentences(
  project: Project,
  script: ScriptId | undefined,
  sentences: readonly SentenceId[]
): Promise<Edited<ReturnType<typeof addSentences>>> {
  return adding(
    project,
    () => addSentences(project, script, sentences),
    (result) => ({ script: result.script, prompts: idsOf(result.added) })
  )
}
