import Database from 'better-sqlite3'
import { describe, expect, it } from 'vitest'
import { migrate } from '../../../src/main/project/migrations'
import { projectMigrations } from '../../../src/main/project/schema/index'
import {
  addPrompts,
  createScript,
  listPrompts,
  listScripts,
  markUnwanted,
  setPromptOrder,
  setPromptText
} from '../../../src/main/script/store'

function storeWith(...texts: string[]) {
  const store = { db: new Database(':memory:') }
  migrate(store.db, projectMigrations)
  const script = createScript(store, 'Main').id
  const prompts = addPrompts(
    store,
    script,
    texts.map((text) => ({ text }))
  )
  const barred = () => store.db.prepare('SELECT text FROM unwanted_sentences ORDER BY text').pluck().all()
  return { store, script, prompts, barred }
}

describe('the script store', () => {
  it('names prompts uniquely across scripts, around the names that were given', () => {
    const { store, prompts } = storeWith('One.', 'Two.')
    const more = addPrompts(store, createScript(store, 'More').id, [
      { text: 'Three.' },
      { name: 'S0003', text: 'Four.' }
    ])
    expect([...prompts, ...more].map(({ name }) => name)).toEqual(['s0001', 's0002', 's0004', 'S0003'])
  })

  it('adds nothing when one prompt is refused', () => {
    const { store, script } = storeWith('One.')
    expect(() => addPrompts(store, script, [{ text: 'Two.' }, { name: 's0001', text: 'Three.' }])).toThrow(
      /two prompts/
    )
    expect(() => addPrompts(store, script, [{ text: 'Two.' }, { text: ' \n' }])).toThrow(/empty/)
    expect(listPrompts(store, script)).toHaveLength(1)
  })

  it('keeps a prompt on one line, composed', () => {
    expect(storeWith(' Cafe\u0301\r\n\tcrème. ').prompts[0].text).toBe('Café crème.')
  })

  it('bars both wordings of an edited prompt until it is unticked', () => {
    const { store, prompts, barred } = storeWith('Teh end.', 'Other.')
    setPromptText(store, prompts[0].id, 'The end.')
    markUnwanted(store, [prompts[0].id], true)
    expect(barred()).toEqual(['Teh end.', 'The end.'])
    expect(listScripts(store)).toMatchObject([{ wanted: 1, unwanted: 1 }])
    markUnwanted(store, [prompts[0].id], false)
    expect(barred()).toEqual([])
  })

  it('ticks an unwanted sentence that arrives in another script', () => {
    const { store, prompts } = storeWith('No.')
    markUnwanted(store, [prompts[0].id], true)
    const [again] = addPrompts(store, createScript(store, 'More').id, [{ text: 'No.' }])
    expect(again.unwanted).toBe(true)
  })

  it('ticks and unticks a sentence in every script, but tells apart two prompts of one script', () => {
    const { store, prompts, barred } = storeWith('No.', 'No.')
    const [other] = addPrompts(store, createScript(store, 'More').id, [{ text: 'No.' }, { text: 'Yes.' }])
    const ticks = () => listPrompts(store).map(({ unwanted }) => unwanted)
    markUnwanted(store, [prompts[0].id], true)
    expect(ticks()).toEqual([true, false, true, false])
    markUnwanted(store, [other.id], false)
    expect([ticks(), barred()]).toEqual([[false, false, false, false], []])
  })

  it('reorders', () => {
    const { store, script, prompts } = storeWith('A.', 'B.', 'C.')
    setPromptOrder(store, script, [prompts[2].id])
    expect(listPrompts(store, script).map(({ text }) => text)).toEqual(['C.', 'A.', 'B.'])
  })
})
