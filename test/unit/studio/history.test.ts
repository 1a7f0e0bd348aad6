import { describe, expect, test } from 'vitest'
import { addPrompts, createScript, getPrompt, setPromptText } from '../../../src/main/script/store'
import { setFlag } from '../../../src/main/takes/findings'
import { readJournal } from '../../../src/main/takes/journal'
import { startSession } from '../../../src/main/takes/sessions'
import { getTake } from '../../../src/main/takes/store'
import { studioWithProject } from '../../support/studio'
import { recordingIn } from '../../support/takes'

async function setUp() {
  const { studio, project, call } = await studioWithProject()
  // The made-up voice says no words.
  await call('labels.setSensitivity', { sensitivity: 'off' })
  const messages: string[] = []
  studio.on('history', ({ moved }) => moved?.message && messages.push(moved.message))
  const texts = (take) => [getTake(project, take.id).text, getPrompt(project, take.prompt).text]
  return { project, call, messages, texts, ...recordingIn(project) }
}

describe('undoing a correction', () => {
  test('leaves a prompt that was edited since the take, before the correction or after it', async () => {
    const { project, call, prompts, record, texts } = await setUp()
    const [first, second] = [record(prompts[0]), record(prompts[1])]
    await call('script.setText', { prompt: first.prompt, text: 'Edited.' })
    await call('takes.correctText', { take: first.id, text: 'Won.', withPrompt: true })
    await call('history.undo')
    expect(texts(first)).toEqual(['One.', 'Edited.'])

    await call('takes.correctText', { take: second.id, text: 'Too.' })
    setPromptText(project, second.prompt, 'Edited by another program.')
    expect((await call('history.undo')).message).toBe(
      'Undid correcting the text of take 1 of p2. What has been changed since stays as it is.'
    )
    expect(texts(second)).toEqual(['Two.', 'Edited by another program.'])
  })

  test('takes back the latest of two, even if it is asked for before they have answered', async () => {
    const { call, prompts, record, texts } = await setUp()
    const take = record(prompts[0])
    await Promise.all([
      call('takes.correctText', { take: take.id, text: 'Won.' }),
      call('takes.correctText', { take: take.id, text: 'Wan.' }),
      call('history.undo')
    ])
    expect(texts(take)).toEqual(['Won.', 'Won.'])
    await call('history.redo')
    expect(texts(take)).toEqual(['Wan.', 'Wan.'])
  })
})

test('a correction reaches the prompt only from its best take, and not past another speaker', async () => {
  const { project, call, prompts, record, texts, messages } = await setUp()
  const session = startSession(project, { speaker: (await call('speakers.add', { name: 'Ada' })).id }).id
  const [discarded, best, shared] = [record(prompts[0]), record(prompts[0]), record(prompts[1])]
  record(prompts[1], undefined, { session })
  for (const { id } of [discarded, shared]) await call('takes.correctText', { take: id, text: 'Other.' })
  expect([discarded, best, shared].map(texts)).toEqual([
    ['Other.', 'One.'],
    ['One.', 'One.'],
    ['Other.', 'Two.']
  ])
  expect(messages.at(-1)).toBe('Corrected the text of take 1 of p2. The prompt stays as it is.')
})

test('a step that cannot be undone says why, and blocks no other', async () => {
  const { call, prompts, record, script } = await setUp()
  const take = record(prompts[0])
  await call('takes.setNote', { take: record(prompts[1]).id, note: 'Bright' })
  record((await call('script.addPrompts', { script: script.id, texts: ['Four.'] }))[0])
  await call('takes.trash', { takes: [take.id] })
  await call('takes.emptyTrash')
  await expect(call('history.undo')).rejects.toThrow(
    /^Could not undo moving take 1 of p1 to the trash.*deleted since/
  )
  await expect(call('history.undo')).rejects.toThrow(/^Could not undo adding 1 prompt.*has takes/)
  expect((await call('history.undo')).message).toBe('Undid the note on take 1 of p2.')
  expect(await call('history.undo')).toBeUndefined()
})

test('a step that is named is undone once, and the later ones stay', async () => {
  const { project, call, prompts } = await setUp()
  await call('script.markUnwanted', { prompts: [prompts[0].id], unwanted: true })
  const step = (await call('history.state')).undo.id
  await call('script.setText', { prompt: prompts[0].id, text: 'Won.' })
  await call('history.undo', { step })
  expect(getPrompt(project, prompts[0].id)).toMatchObject({ text: 'Won.', unwanted: false })
  await expect(call('history.undo', { step })).rejects.toThrow('no longer be undone')
})

test('edits of scripts, takes and speakers are undone in turn, and redone', async () => {
  const { project, call, prompts, record, script, speaker } = await setUp()
  const take = record(prompts[0]).id
  setFlag(project, take, 'recovered', { detail: 'Heard in a test' })
  const other = createScript(project, 'Other').id
  addPrompts(project, other, [{ text: 'Two.' }])
  const state = () =>
    ['scripts', 'prompts', 'speakers', 'unwanted_sentences']
      .map((table) => `SELECT * FROM ${table}`)
      .concat('SELECT speaker_id, number, note, trim_end_frame, trim_origin, dismissed FROM takes')
      .map((sql) => project.db.prepare(sql).all())
  const edits = [
    ['script.describe', { script: script.id, name: 'Renamed', description: 'About' }],
    ['script.addPrompts', { script: script.id, texts: ['Four.', 'Five.'] }],
    ['script.reorder', { script: script.id, order: [prompts[2].id] }],
    ['script.markUnwanted', { prompts: [prompts[1].id], unwanted: true }],
    ['script.removePrompts', { prompts: [prompts[2].id] }],
    ['script.remove', { script: other }],
    ['script.setUnwantedTexts', { texts: ['Two.'], unwanted: false }],
    ['takes.dismissFlag', { take, flag: 'recovered' }],
    ['takes.setNote', { take, note: 'Bright' }],
    ['takes.setTrim', { take, trim: { startFrame: 100, endFrame: 28_000 } }],
    ['speakers.add', { name: 'Ada' }],
    ['speakers.rename', { speaker: speaker.id, name: 'Ben' }],
    ['takes.move', { takes: [take], speaker: 2 }],
    ['speakers.remove', { speaker: speaker.id }]
  ]
  const states = [state()]
  for (const [name, input] of edits) {
    await call(name, input)
    expect(state(), name).not.toEqual(states.at(-1))
    states.push(state())
  }
  expect(readJournal(project).entries.at(-1).speaker).toBe('Ada')
  for (const earlier of states.slice(0, -1).reverse()) {
    const { message } = await call('history.undo')
    expect(state(), message).toEqual(earlier)
  }
  for (const later of states.slice(1)) {
    const { message } = await call('history.redo')
    expect(state(), message).toEqual(later)
  }
})

test('a removed script can be brought back after the project has been closed, with the ticks made meanwhile', async () => {
  const { project, call, prompts, messages } = await setUp()
  const other = createScript(project, 'Other').id
  addPrompts(project, other, [{ text: 'One.' }, { text: 'Two.' }])
  await call('script.markUnwanted', { prompts: [prompts[0].id], unwanted: true })
  expect(messages).toEqual(['Marked p1 as unwanted, also in the script “Other”.'])
  await call('script.remove', { script: other })
  await call('script.markUnwanted', { prompts: [prompts[1].id], unwanted: true })
  await call('project.close')
  await call('project.open', { folder: project.folder })
  const removed = await call('script.removed')
  expect(removed).toMatchObject([{ name: 'Other', prompts: 2 }])
  await call('script.undoRemoval', removed[0])
  expect((await call('script.list')).at(-1)).toMatchObject({ id: other, wanted: 0, unwanted: 2 })
  expect(await call('script.removed')).toEqual([])
})
