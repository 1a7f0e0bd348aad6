import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { defaultAudio } from '../../../src/common/contracts/conversion'
import { inBatches } from '../../../src/main/runtime/batches'
import { unwatchedJob } from '../../../src/main/runtime/job'
import { batchThreadCount, onLane } from '../../../src/main/runtime/lanes'
import { folderWith, temporaryFolder } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { utteranceWav } from '../../support/takes'

const poolOf = (name) => onLane('quick', name)
const probe = (lane, options) => onLane(lane, '../../test/support/probe', options)

/** Resolves once `threads` tasks of a queue hold their threads, with as many again waiting. Returns their release. */
async function occupy(queue, threads) {
  const stop = new AbortController()
  const release = () => (stop.abort(), queue.close())
  onTestFinished(release)
  let started = 0
  await new Promise((resolve) => {
    const progress = () => ++started === threads && resolve()
    for (let task = 0; task < 2 * threads; task++)
      queue.run('block', undefined, { signal: stop.signal, progress }).catch(() => {})
  })
  return release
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

test('a job that fills its lane holds up no other lane, and no other job', async () => {
  await occupy(probe('batch', { atOnce: batchThreadCount }), batchThreadCount)
  const threads = await Promise.all(['booth', 'quick', 'batch'].map((lane) => probe(lane).run('thread')))
  expect(new Set(threads).size).toBe(3)
})

test('a slow question does not hold up another stage', async () => {
  const first = await probe('quick').run('thread')
  await occupy(probe('quick'), 1)
  expect(await probe('quick').run('thread')).not.toBe(first)
})

test('tasks that wait for tasks do not deadlock, although they fill the lane', async () => {
  const inputs = [folderWith({ 'a.wav': utteranceWav() })]
  const queue = onLane('batch', 'convert', { atOnce: batchThreadCount })
  const folders = Array.from({ length: batchThreadCount }, temporaryFolder)
  await Promise.all(
    folders.map((folder) =>
      queue.run('convertFiles', { inputs, folder, allTakes: false, settings: defaultAudio })
    )
  )
  for (const folder of folders) expect(readdirSync(folder)).toContain('a.wav')
})

test('closing a project waits for its tasks, and the thread then reads the next project', async () => {
  const english = await studioWithProject('en-US')
  const phonesIn = async ({ call }) => JSON.stringify(await call('language.analyse', { text: 'wind' }))
  expect(await phonesIn(english)).toMatch(/"w"/)

  const release = await occupy(
    english.project.service(() => probe('batch', { atOnce: 1 })),
    1
  )
  const closing = english.studio.workspace.closeProject()
  await probe('quick').run('thread')
  expect(english.project.db.open).toBe(true)
  await Promise.all([release(), closing])
  expect(english.project.db.open).toBe(false)

  expect(await phonesIn(await studioWithProject('de'))).toMatch(/"v"/)
})

describe("the user's log", () => {
  async function logAfter(work) {
    const { studio } = await studioWithProject()
    await work()
    return readFileSync(studio.workspace.log.file, 'utf8')
  }

  test('has the stack of a bug that a batch swallowed, once', async () => {
    const outcomes = []
    const queue = probe('batch', { atOnce: 1 })
    const log = await logAfter(() =>
      inBatches(
        [1, 2],
        unwatchedJob(),
        () => queue.run('buggyTask', {}),
        (batch) => outcomes.push(...batch)
      )
    )
    expect(outcomes.map(({ outcome }) => outcome.failure.code)).toEqual(['internal', 'internal'])
    expect(log.match(/TypeError.*\n +at .*buggyTask .*probe\.worker\.js:\d+/g)).toHaveLength(1)
  })

  test.each([
    ['crash', /Out of nowhere\n +at .*strayTimer/],
    ['unsendable', /could not be cloned/]
  ])('has the cause of the task %s, and the lane goes on', async (task, cause) => {
    const queue = probe('booth')
    const log = await logAfter(async () => {
      const [failed, next] = await Promise.allSettled([queue.run(task), queue.run('thread')])
      expect(failed.reason).toMatchObject({ code: 'internal' })
      expect(next.status).toBe('fulfilled')
    })
    expect(log).toMatch(cause)
  })
})
