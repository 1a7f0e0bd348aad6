import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { onLane } from '../../../src/main/runtime/lanes'
import { temporaryFolder } from '../../support/folders'

function poolOf(name) {
  const pool = onLane('quick', name)
  onTestFinished(() => pool.close())
  return pool
}

const takes = (folder, count) =>
  Array.from({ length: count }, (_, index) => ({ text: 'Hello there.', path: join(folder, `${index}.wav`) }))

test('a task reports progress and stops when cancelled, and its thread serves the next', async () => {
  const pool = poolOf('demo')
  const controller = new AbortController()
  const long = pool.run(
    'read',
    { language: 'en', takes: takes(temporaryFolder(), 5000) },
    { signal: controller.signal, progress: () => controller.abort() }
  )
  await expect(long).rejects.toMatchObject({ code: 'cancelled' })
  expect(await pool.run('read', { language: 'en', takes: takes(temporaryFolder(), 1) })).toMatchObject([
    { rateHz: 22_050 }
  ])
})

test("a user's error keeps its code and words across the thread", async () => {
  const reading = poolOf('demo').run('read', {
    language: 'en',
    takes: takes(join(temporaryFolder(), 'missing'), 1)
  })
  await expect(reading).rejects.toMatchObject({
    code: 'file-unusable',
    message: expect.stringContaining('0.wav')
  })
})

test('a worker that cannot load fails every task that waits for it', async () => {
  const pool = poolOf('absent')
  const outcomes = await Promise.allSettled([pool.run('any', 1), pool.run('any', 2)])
  expect(outcomes.map(({ reason }) => String(reason))).toEqual(
    Array(2).fill(expect.stringContaining('absent.worker.js'))
  )
})
