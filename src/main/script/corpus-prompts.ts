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

/** The first of the prompts with each text that is not known. */
export function withNewTexts<T extends { text: string }>(
  prompts: readonly T[],
  known: Iterable<string>
): T[] {
  const seen = new Set(known)
  const fresh: T[] = []
  for (const prompt of prompts) {
    if (!seen.has(prompt.text)) fresh.push(prompt)
    seen.add(prompt.text)
  }
  return fresh
}

/** Appends the prompts whose text the script does not have yet. */
export function addNewPrompts(store: ScriptStore, script: ScriptId, prompts: readonly NewPrompt[]): Prompt[] {
  const texts = listPrompts(store, script).map(({ text }) => text)
  return addPrompts(store, script, withNewTexts(prompts, texts))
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
