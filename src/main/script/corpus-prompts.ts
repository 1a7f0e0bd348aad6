import { UserError } from '../../common/failure'
import type { ScriptId, SentenceId } from '../../common/contracts/ids'
import { attributionOf, textFinder } from '../corpus/sentences'
import { type Database, inTransaction } from '../project/database'
import {
  addPrompts,
  createScript,
  listPrompts,
  listScripts,
  type NewPrompt,
  type Prompt,
  type ScriptStore
} from './store'

interface WithCorpus extends ScriptStore {
  corpus: Database
}

/** Prompts keep their own copy of the text and of its source, so that they outlive the corpus. */
export function promptsFromCorpus(corpus: Database, sentences: readonly SentenceId[]): NewPrompt[] {
  const textOf = textFinder(corpus)
  return sentences.map((id) => {
    const [text, from] = [textOf(id), attributionOf(corpus, id)]
    if (text === undefined)
      throw new UserError('no-sentence', 'That sentence is no longer in the corpus. Choose another.')
    return { text, source: from && [from.source, from.page, from.url].filter(Boolean).join(' · ') }
  })
}

/** Appends the prompts whose text the script does not have yet. */
export function addNewPrompts(store: ScriptStore, script: ScriptId, prompts: readonly NewPrompt[]): Prompt[] {
  const texts = new Set(listPrompts(store, script).map(({ text }) => text))
  return addPrompts(
    store,
    script,
    prompts.filter(({ text }) => !texts.has(text) && texts.add(text))
  )
}

/** Puts corpus sentences into a script by hand: by default the newest script, which is made if there is none. */
export function addSentences(
  project: WithCorpus,
  script: ScriptId | undefined,
  sentences: readonly SentenceId[]
): { script: ScriptId; added: Prompt[] } {
  const prompts = promptsFromCorpus(project.corpus, sentences)
  return inTransaction(project.db, () => {
    const target = script ?? (listScripts(project).at(-1) ?? createScript(project, 'Script')).id
    return { script: target, added: addNewPrompts(project, target, prompts) }
  })
}
