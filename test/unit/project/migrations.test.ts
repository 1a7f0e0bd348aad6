import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { migrate, versionOf } from '../../../src/main/project/migrations'
import { temporaryFolder } from '../../support/folders'
import { rowCount, steps } from '../../support/migrate-slowly'

const counters = (db) => db.prepare('SELECT value, count(*) AS rows FROM counters GROUP BY value').all()

test('old data is backed up once before it is migrated, and a new database is not', () => {
  const db = new Sqlite(join(temporaryFolder(), 'a.sqlite'))
  const backedUpAt = []
  const backUp = () => backedUpAt.push(versionOf(db))
  for (const upTo of [1, 3, 3]) migrate(db, steps.slice(0, upTo), backUp)
  expect(backedUpAt).toEqual([1])
  expect(counters(db)).toEqual([{ value: 3, rows: rowCount }])
  db.close()
})

test('a step that fails leaves the version before it, whole', () => {
  const db = new Sqlite(join(temporaryFolder(), 'a.sqlite'))
  expect(() => migrate(db, [steps[0], 'DELETE FROM counters; SELECT missing FROM counters'])).toThrow(
    /missing/
  )
  expect([versionOf(db), counters(db)]).toEqual([1, [{ value: 1, rows: rowCount }]])
  db.close()
})

test('a migration killed at random moments leaves a whole version, and goes on from it', async () => {
  const random = seededRandom(9)
  const script = resolve(__dirname, '../../support/migrate-slowly.ts')
  const reached = []
  for (let round = 0; round < 5; round++) {
    const file = join(temporaryFolder(), 'a.sqlite')
    const first = new Sqlite(file)
    migrate(first, steps.slice(0, 1))
    first.close()
    const child = spawn(process.execPath, ['--import', 'tsx', script, file])
    const exited = once(child, 'exit')
    await once(child.stdout, 'data')
    await setTimeout(random() * 60)
    child.kill('SIGKILL')
    await exited

    const db = new Sqlite(file)
    reached.push(versionOf(db))
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok')
    expect(counters(db)).toEqual([{ value: versionOf(db), rows: rowCount }])
    migrate(db, steps)
    expect(counters(db)).toEqual([{ value: steps.length, rows: rowCount }])
    db.close()
  }
  expect(Math.min(...reached)).toBeLessThan(steps.length)
})
