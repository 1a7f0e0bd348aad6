import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { checkTake } from '../../../src/main/checks/check'
import { setFlag } from '../../../src/main/takes/findings'
import { startSession } from '../../../src/main/takes/sessions'
import { addTake, addTakes, bestTakes, getTake, takePath } from '../../../src/main/takes/store'
import { studioWithProject } from '../../support/studio'
import { clipped, recordingIn, utterance } from '../../support/takes'

async function setUp(texts?: string[]) {
  const { project, call } = await studioWithProject()
  const best = () => bestTakes(project).map(({ promptName, number }) => `${promptName}/${number}`)
  return { project, call, best, ...recordingIn(project, texts) }
}

const evidence = { detail: 'Heard in a test' }

describe('the best take', () => {
  test('is the latest without a fault, then the latest that is not silent, unless one is chosen', async () => {
    const { project, call, prompts, record, best } = await setUp()
    const [first, second, third] = [1, 2, 3].map(() => record(prompts[0]).id)
    expect(best()).toEqual(['p1/3'])
    setFlag(project, third, 'loud', evidence)
    expect(best()).toEqual(['p1/3'])
    setFlag(project, third, 'silent', evidence)
    setFlag(project, second, 'hum', evidence)
    expect(best()).toEqual(['p1/1'])
    setFlag(project, first, 'noisy', evidence)
    expect(best()).toEqual(['p1/2'])
    await call('takes.dismissFlag', { take: first, flag: 'noisy' })
    expect(best()).toEqual(['p1/1'])
    await call('takes.chooseBest', { take: third })
    expect(best()).toEqual(['p1/3'])
    await call('takes.chooseBest', { take: third, chosen: false })
    expect(best()).toEqual(['p1/1'])
  })

  test('is kept for each speaker, and left out for an unwanted prompt', async () => {
    const { project, call, prompts, record, speaker } = await setUp()
    const other = await call('speakers.add', { name: 'Ada' })
    const session = startSession(project, { speaker: other.id }).id
    record(prompts[0])
    record(prompts[1])
    expect(record(prompts[0], undefined, { session }).number).toBe(1)
    await call('script.markUnwanted', { prompts: [prompts[1].id], unwanted: true })
    expect(bestTakes(project).map(({ speakerName }) => speakerName)).toEqual(['default', 'Ada'])
    expect(bestTakes(project, speaker.id)).toHaveLength(1)
  })
})

test('adding a file twice gives one take', async () => {
  const { project, prompts, record } = await setUp()
  const take = record(prompts[0])
  expect(addTake(project, take).id).toBe(take.id)
})

test('a check keeps the recorder’s flags and the user’s dismissals', async () => {
  const { project, call, prompts, record } = await setUp()
  const { id } = record(prompts[0], clipped(utterance()), { flags: ['dropout', 'recovered'] })
  expect((await checkTake(project, id, { words: false })).flags).toEqual(['dropout', 'clipped', 'recovered'])
  await call('takes.dismissFlag', { take: id, flag: 'clipped' })
  expect(await checkTake(project, id, { words: false })).toMatchObject({
    flags: ['dropout', 'recovered'],
    dismissed: ['clipped']
  })
})

test('the trash keeps files until it is emptied', async () => {
  const { project, call, prompts, record, best } = await setUp()
  const [first, second] = [record(prompts[0]), record(prompts[0])]
  await call('takes.trash', { takes: [second.id] })
  expect(best()).toEqual(['p1/1'])
  await call('takes.trash', { takes: [second.id], trashed: false })
  expect(best()).toEqual(['p1/2'])
  await call('takes.trash', { takes: [first.id] })
  expect(await call('takes.counts')).toMatchObject({ takes: 1, trashed: 1, best: 1 })
  expect(await call('takes.emptyTrash')).toBe(1)
  expect([first, second].map((take) => existsSync(takePath(project, take)))).toEqual([false, true])
})

test('a large edit lets other work in, and its undo does not overtake it', async () => {
  const { project, call, prompts, session, best } = await setUp()
  const rows = Array.from({ length: 1200 }, (_, index) => ({
    prompt: prompts[index % 2].id,
    session: session.id,
    file: `takes/${index}.wav`,
    rateHz: 16_000,
    channels: 1,
    frames: 1
  }))
  const takes = addTakes(project, rows)
  const trashing = call('takes.trash', { takes })
  const { trashed } = await call('takes.counts')
  expect(trashed).toBeGreaterThan(0)
  expect(trashed).toBeLessThan(takes.length)
  await Promise.all([trashing, call('takes.trash', { takes: takes.slice(-1), trashed: false })])
  expect(await call('takes.counts')).toMatchObject({ takes: 1, trashed: 1199 })
  expect(best()).toEqual(['p2/600'])
})

test('a retake stays in the queue until a later take is kept', async () => {
  const { call, prompts, record, speaker } = await setUp()
  const retakes = [{ prompt: prompts[0].id, speaker: speaker.id }]
  const queued = async () =>
    (
      await call('takes.rows', {
        takes: await call('takes.order', { view: 'retakes', sort: 'prompt', descending: false })
      })
    ).map(({ prompt }) => prompt)
  record(prompts[0])
  await call('takes.queueRetakes', { retakes })
  record(prompts[1])
  expect(await queued()).toEqual([prompts[0].id])
  const again = record(prompts[0])
  expect(await queued()).toEqual([])
  await call('takes.trash', { takes: [again.id] })
  expect(await queued()).toEqual([prompts[0].id])
})

test('a trim must lie within the take', async () => {
  const { project, call, prompts, record } = await setUp()
  const { id: take, frames } = record(prompts[0])
  await call('takes.setTrim', { take, trim: { startFrame: 10, endFrame: frames } })
  await expect(
    call('takes.setTrim', { take, trim: { startFrame: 0, endFrame: frames + 1 } })
  ).rejects.toThrow('within')
  await expect(call('takes.setTrim', { take, trim: { startFrame: 9, endFrame: 9 } })).rejects.toThrow(
    'before it ends'
  )
  expect(getTake(project, take).trim).toEqual({ startFrame: 10, endFrame: frames })
})

test('correcting a text changes the take and its prompt, but no other take', async () => {
  const { project, call, prompts, record, script } = await setUp()
  const [first, second] = [record(prompts[0]), record(prompts[0])]
  await call('takes.correctText', { take: second.id, text: ' Won. ' })
  expect([first, second].map(({ id }) => getTake(project, id).text)).toEqual(['One.', 'Won.'])
  expect((await call('script.prompts', { script: script.id }))[0].text).toBe('Won.')
})

test('speakers have distinct names, and cannot be removed from under their takes', async () => {
  const { call, prompts, record, speaker } = await setUp()
  record(prompts[0])
  const other = await call('speakers.add', { name: ' ../CON  ' })
  await expect(call('speakers.rename', { speaker: other.id, name: 'DEFAULT' })).rejects.toThrow('already')
  await expect(call('speakers.add', { name: ' ' })).rejects.toThrow('needs a name')
  await expect(call('speakers.remove', { speaker: speaker.id })).rejects.toThrow('has takes')
  await call('speakers.remove', { speaker: other.id })
  expect(await call('speakers.list')).toEqual([speaker])
})

test('Review filters, searches and sorts', async () => {
  const { project, call, prompts, record } = await setUp(['Über alles', '100% "sure"', 'Plain'])
  const [short, long, middle] = [0.5, 1.5, 1].map(
    (seconds, index) => record(prompts[index], utterance(1, seconds)).id
  )
  setFlag(project, long, 'loud', evidence)
  setFlag(project, middle, 'clipped', evidence)
  await call('takes.setNote', { take: middle, note: 'Door slams' })
  const order = (query: object) => call('takes.order', { view: 'all', sort: 'worst', ...query })
  expect(await order({})).toEqual([middle, long, short])
  expect(await order({ sort: 'length', descending: true })).toEqual([long, middle, short])
  expect(await order({ view: 'flagged', sort: 'prompt' })).toEqual([long, middle])
  expect(await order({ flag: 'loud' })).toEqual([long])
  expect(await order({ search: 'ALLES über' })).toEqual([short])
  expect(await order({ search: '% "' })).toEqual([long])
  expect(await order({ search: 'door', view: 'noted' })).toEqual([middle])
  expect(await call('takes.counts')).toMatchObject({
    takes: 3,
    flagged: 2,
    byFlag: { loud: 1, clipped: 1, hum: 0 }
  })
})

test('sessions are summarised by their medians', async () => {
  const { project, call, prompts, record, speaker } = await setUp()
  const later = startSession(project, { speaker: speaker.id, startedAt: Date.now() + 1000 }).id
  await checkTake(project, record(prompts[0], utterance(1, 1.25, 120)).id, { words: false })
  const softer = utterance(1, 1.25, 180).map((value) => value / 2)
  await checkTake(project, record(prompts[1], softer, { session: later }).id, { words: false })
  const [before, after] = (await call('speakers.sessions', { speaker: speaker.id })).map(
    ({ measures }) => measures
  )
  expect(before.loudnessLufs!.median - after.loudnessLufs!.median).toBeCloseTo(6, 0)
  expect(after.pitchHz!.median / before.pitchHz!.median).toBeCloseTo(1.5, 1)
})
