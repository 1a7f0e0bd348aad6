import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { labelsOf } from '../../../src/main/checks/labels/store'
import { onLogText } from '../../../src/main/runtime/faults'
import { addPrompts, createScript } from '../../../src/main/script/store'
import { getTake, takePath } from '../../../src/main/takes/store'
import { perform, roomNoise } from '../../support/booth'
import { reading } from '../../support/readings'
import { studioWithProject } from '../../support/studio'

const texts = [
  'Several farmers sell melons near the river.',
  'My sister never drinks coffee before the evening meal.'
]
const rateHz = 22_050
const said = async (text: string) => (await reading(text)).samples

async function booth() {
  const { project, call } = await studioWithProject()
  const script = createScript(project, 'Script').id
  const prompts = addPrompts(
    project,
    script,
    texts.map((text) => ({ text }))
  )
  async function record(samples: Float32Array, ending = {}) {
    const id = randomUUID()
    await call('capture.begin', {
      id,
      prompt: prompts[0].id,
      speaker: 1,
      device: 'Test',
      format: { rateHz, channels: 1 }
    })
    await call('capture.append', { id, channels: [samples] })
    return (await call('capture.finish', { id, ...ending })).take!
  }
  const kept = async () => (await call('takes.list')).map(({ text, words }) => [text, words])
  const queue = async () => (await call('takes.counts')).retakes
  return { project, call, prompts, record, kept, queue }
}

test('a cough is no take, a reading of the next prompt is that prompt’s, and a wrong one stays', async () => {
  const { call, prompts, record, kept } = await booth()
  const judge = async (samples: Float32Array) =>
    call('booth.judge', { take: (await record(samples)).id, mayBeStray: true, next: prompts[1].id })

  const cough = perform(rateHz, [0.6, roomNoise(0.7 * rateHz, -20), 1], roomNoise(rateHz, -65)).samples
  expect(await judge(cough)).toMatchObject({ outcome: 'stray', take: { trashed: true } })
  expect(await judge(await said(texts[1]))).toMatchObject({
    outcome: 'refiled',
    take: { prompt: prompts[1].id, best: true }
  })
  expect(await kept()).toEqual([[texts[1], 'right']])
  expect(await judge(await said('Please shut the big window in the kitchen.'))).toMatchObject({
    outcome: 'kept'
  })
  expect(await kept()).toEqual([
    [texts[0], 'wrong'],
    [texts[1], 'right']
  ])
})

test('a verdict that nobody waited for queues its prompt, unless the speaker has done better', async () => {
  const { call, record, queue } = await booth()
  const wrong = await record(await said(texts[1]))
  expect(wrong.words).toBe('unchecked')
  expect(await call('booth.queueIfWrong', { take: wrong.id })).toMatchObject({ words: 'wrong' })
  expect(await queue()).toBe(1)

  const right = await record(await said(texts[0]))
  for (const { id } of [right, wrong]) expect(await call('booth.queueIfWrong', { take: id })).toBeUndefined()
  expect(await queue()).toBe(0)
})

test('flags and labels follow the kept audio', async () => {
  const { project, call, record } = await booth()
  const talk = (await said('Sorry, shall I start now or wait for you?')).map(
    (sample) => Math.max(-0.1, Math.min(0.1, 3 * sample)) * 5
  )
  const { samples, spans } = perform(rateHz, [talk, await said(texts[0])])
  const { id: take } = await record(samples, { gaps: [{ frame: rateHz, lostFrames: 441 }] })
  await call('takes.setTrim', { take, trim: null })
  await call('takes.check')
  expect(getTake(project, take)).toMatchObject({
    trim: null,
    words: 'wrong',
    faults: expect.arrayContaining(['misread', 'dropout', 'clipped'])
  })
  expect(getTake(project, take).findings).toContainEqual(
    expect.objectContaining({ detail: expect.stringMatching(/^20 ms never arrived/) })
  )

  await call('takes.setTrim', { take, trim: spans[1] })
  expect(getTake(project, take)).toMatchObject({ words: 'right', faults: [], repaired: false })
  const { words } = labelsOf(project.db, take)!
  expect(words.map(({ text }) => text).join(' ')).toBe(texts[0].slice(0, -1))
  expect((words[0].startFrame - spans[1].startFrame) / rateHz).toBeCloseTo(0.4, 0.7)

  await call('takes.setTrim', { take, trim: null })
  expect(getTake(project, take).faults).toEqual(expect.arrayContaining(['misread', 'dropout', 'clipped']))
})

test('a check that fails is logged, and leaves the take unchecked', async () => {
  const { project, call, record } = await booth()
  const take = await record(await said(texts[0]))
  const log = vi.fn()
  const stopLogging = onLogText(log)
  rmSync(takePath(project, take))
  expect(await call('booth.judge', { take: take.id })).toMatchObject({
    outcome: 'kept',
    take: { words: 'unchecked' }
  })
  stopLogging()
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/Checking the words of take 1.*\n\s+at /))
})
