import * as sentences from '../corpus/unwanted'
import { inTransaction } from '../project/database'
import { type Prompt, promptsSaying, type ScriptStore, setTicks } from './store'

/** Bars or allows sentences by their text, and ticks or unticks them in every script. */
export function setUnwantedTexts(store: ScriptStore, texts: readonly string[], unwanted: boolean): void {
  inTransaction(store.db, () => {
    sentences.setUnwantedTexts(store.db, texts, unwanted)
    setTicks(
      store,
      promptsSaying(store, texts).map(({ id }) => id),
      unwanted
    )
  })
}

/** Ticks those of these prompts whose sentences are unwanted. */
export function followTicks(store: ScriptStore, prompts: readonly Prompt[]): void {
  const isUnwanted = sentences.unwantedTest(store.db)
  setTicks(
    store,
    prompts.flatMap(({ id, text }) => (isUnwanted(text) ? id : [])),
    true
  )
}
