import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { listBackups, restoreBackup } from '../../../src/main/project/backups'
import { createProject } from '../../../src/main/project/create'
import { openProject } from '../../../src/main/project/open'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { lacksLinks } from '../../support/needs'

async function newProject() {
  const project = createProject(join(temporaryFolder(), 'voice'), { language: 'de' })
  await project.close()
  return project.folder
}

function contents(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
  return files.sort().map((name) => [
    name,
    createHash('sha1')
      .update(fs.readFileSync(join(folder, name)))
      .digest('hex')
  ])
}

const speakers = (project) => project.db.prepare('SELECT name FROM speakers').pluck().all()

describe('creating', () => {
  test('gives a named project with its language and one speaker', async () => {
    const project = openProject(await newProject())
    expect([project.name, project.language, speakers(project)]).toEqual(['voice', 'de', ['default']])
    await project.close()
  })

  test("leaves a project, or a folder of someone's files, as it was", async () => {
    for (const [folder, cause] of [
      [await newProject(), /a project already/],
      [folderWith({ 'notes.txt': 'mine' }), /holds other files/]
    ]) {
      const before = contents(folder)
      expect(() => createProject(folder, { language: 'fr' })).toThrow(cause)
      expect(contents(folder)).toEqual(before)
    }
  })

  test('names a place that cannot be written', () => {
    const folder = join(temporaryFile('plain.txt', ''), 'voice')
    expect(() => createProject(folder, { language: 'fr' })).toThrow(/plain.txt.voice.*is a file/)
  })
})

describe('opening', () => {
  test('says why a path is no project, and writes nothing there', () => {
    const foreign = temporaryFolder()
    new Sqlite(join(foreign, 'project.sqlite')).exec('CREATE TABLE other (x)').close()
    const before = contents(foreign)
    expect(() => openProject(join(foreign, 'missing'))).toThrow(/does not exist/)
    expect(() => openProject(temporaryFile('a.txt', 'text'))).toThrow(/it is a file/)
    expect(() => openProject(temporaryFolder())).toThrow(/holds no project.sqlite/)
    expect(() => openProject(foreign)).toThrow(/not one of ours/)
    expect(contents(foreign)).toEqual(before)
  })

  test.each(['project.sqlite', 'corpus.sqlite'])('refuses a newer %s untouched', async (name) => {
    const folder = await newProject()
    new Sqlite(join(folder, name)).exec('PRAGMA user_version = 999').close()
    const before = contents(folder)
    expect(() => openProject(folder)).toThrow(/newer release.*not changed/)
    expect(contents(folder)).toEqual(before)
  })

  test('gives the lock to one holder at a time', async () => {
    const folder = await newProject()
    const first = openProject(folder, { exclusive: true })
    const beside = openProject(folder)
    expect([first.isOwner, beside.isOwner]).toEqual([true, false])
    expect(() => beside.requireOwnership()).toThrow(/another Bluethroat/)
    expect(() => openProject(folder, { exclusive: true })).toThrow(/another Bluethroat/)
    await Promise.all([first.close(), beside.close()])
    const next = openProject(folder, { exclusive: true })
    expect(next.isOwner).toBe(true)
    await next.close()
  })

  test.skipIf(lacksLinks())('keeps stored paths inside the folder, through links too', async () => {
    const project = openProject(await newProject())
    const outside = folderWith({ 'secret.txt': 'x' })
    fs.symlinkSync(outside, join(project.folder, 'linked'), 'junction')
    fs.symlinkSync(join(outside, 'not-yet'), join(project.folder, 'dangling'), 'junction')
    for (const path of [
      '../other',
      'takes/../../other',
      'linked/secret.txt',
      'linked/new/file',
      'dangling',
      'dangling/file'
    ]) {
      expect(() => project.path(path), path).toThrow(/leads outside/)
    }
    expect(project.path('takes/..a.wav')).toBe(join(project.folder, 'takes', '..a.wav'))
    await project.close()
  })
})

describe('automatic backups', () => {
  test('are made on closing a changed project, and the newest five are kept', async () => {
    const folder = await newProject()
    const first = listBackups(folder)
    await openProject(folder).close()
    expect(listBackups(folder)).toEqual(first)
    for (let round = 0; round < 7; round++) {
      const project = openProject(folder)
      project.db.prepare('INSERT INTO speakers (name) VALUES (?)').run(`s${round}`)
      await project.close()
    }
    expect(listBackups(folder)).toHaveLength(5)
    expect(listBackups(folder)).not.toContainEqual(first[0])
  })

  test.each([
    ['overwritten', Buffer.alloc(9000, 7)],
    ['emptied', Buffer.alloc(0)]
  ])('bring back a database that was %s', async (_how, bytes) => {
    const folder = await newProject()
    const project = openProject(folder)
    project.db.exec("INSERT INTO speakers (name) VALUES ('second')")
    await project.close()
    fs.writeFileSync(join(folder, 'project.sqlite'), bytes)
    expect(() => openProject(folder)).toThrow(/damaged.*check/)

    const kept = restoreBackup(folder, listBackups(folder)[0])
    const restored = openProject(folder)
    expect(speakers(restored)).toEqual(['default', 'second'])
    expect(fs.readFileSync(kept)).toEqual(bytes)
    await restored.close()
  })
})
