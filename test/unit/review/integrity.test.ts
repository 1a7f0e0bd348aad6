import * as fs from 'node:fs'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { listBackups, makeBackup } from '../../../src/main/project/backups'
import { layout } from '../../../src/main/project/layout'
import { addPrompts, createScript } from '../../../src/main/script/store'
import { getSession, startSession } from '../../../src/main/takes/sessions'
import { listTakes, takePath } from '../../../src/main/takes/store'
import { bluethroat, bluethroatJson, initProject, startBluethroat } from '../../support/cli'
import { folderWith, temporaryFile } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { recordingIn, utteranceWav } from '../../support/takes'
import { lacksLinks } from '../../support/needs'

function overwrite(file: string, position: number, bytes = 4096) {
  const descriptor = fs.openSync(file, 'r+')
  fs.writeSync(descriptor, Buffer.alloc(bytes, 0xa5), 0, bytes, position)
  fs.closeSync(descriptor)
}

const dataset = (count: number) =>
  folderWith({
    'metadata.csv': Array.from({ length: count }, (_, index) => `t${index}|Text ${index}.`).join('\n'),
    ...Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`wavs/t${index}.wav`, utteranceWav(index, 0.25)])
    )
  })

test.skipIf(lacksLinks())(
  'check names each take whose audio is missing, cut short, changed or elsewhere',
  async () => {
    const { project, call } = await studioWithProject()
    const { prompts, record } = recordingIn(project)
    const paths = [1, 2, 3, 4, 5].map(() => takePath(project, record(prompts[0])))
    expect(await call('check.takes')).toEqual({ takes: 5, found: 0, unlisted: 0, problems: [], notes: [] })

    fs.rmSync(paths[0])
    fs.truncateSync(paths[1], 2000)
    overwrite(paths[2], 9000, 1)
    const outside = temporaryFile('outside.wav', fs.readFileSync(paths[3]))
    fs.rmSync(paths[3])
    fs.symlinkSync(outside, paths[3])
    fs.copyFileSync(paths[4], join(paths[4], '../stray.wav'))
    const { problems, notes } = await call('check.takes')
    expect(problems.map(({ message }) => message)).toEqual(
      [/Take 1 of "p1".*missing/, /Take 2 .*cut short/, /Take 3 .*changed/, /Take 4 .*outside/].map(
        (pattern) => expect.stringMatching(pattern)
      )
    )
    expect(notes).toEqual([expect.stringContaining('stray.wav')])

    await call('takes.trash', { takes: problems.map(({ take }) => take!) })
    await call('takes.emptyTrash')
    expect((await call('check.takes')).problems).toEqual([])
    expect(fs.existsSync(outside)).toBe(true)
  }
)

test('a stranger’s take cannot name a file outside the takes', async () => {
  const { project, call } = await studioWithProject()
  const { prompts, record } = recordingIn(project)
  const { id } = record(prompts[0])
  for (const file of ['../outside.wav', layout.database, `takes/../${layout.database}`]) {
    project.db.prepare('UPDATE takes SET file = ?').run(file)
    await expect(call('takes.audio', { take: id })).rejects.toThrow('outside')
  }
  await call('takes.trash', { takes: [id] })
  await call('takes.emptyTrash')
  expect(fs.existsSync(project.path(layout.database))).toBe(true)
})

test('after a restore, later takes are found again with their prompt, text, speaker and session', async () => {
  const { studio, project, call } = await studioWithProject()
  const { folder } = project
  const { prompts, record, speaker } = recordingIn(project)
  record(prompts[0])
  const deleted = record(prompts[1])
  makeBackup(folder, project.db)
  const [backup] = listBackups(folder)

  await call('takes.trash', { takes: [deleted.id] })
  await call('takes.emptyTrash')
  await call('speakers.rename', { speaker: speaker.id, name: 'Renamed' })
  record(prompts[0], undefined, { flags: ['recovered'] })
  const ada = await call('speakers.add', { name: 'Ada/ł' })
  const session = startSession(project, { speaker: ada.id, device: 'Second microphone', startedAt: 5000 }).id
  record(
    addPrompts(project, createScript(project, 'Later').id, [{ name: '../x', text: 'New "text".' }])[0],
    undefined,
    { session }
  )
  const files = listTakes(project).map(({ file }) => file)
  await call('project.close')
  // The newest backup is as damaged as the database.
  for (const file of [join(folder, layout.database), listBackups(folder)[0].file])
    overwrite(file, 8192, 16_384)

  expect(await call('check.databases', { folder })).toMatchObject({ damage: expect.any(String), backup })
  await call('check.restore', { folder })
  expect(await call('check.takes')).toEqual({ takes: 3, found: 2, unlisted: 0, problems: [], notes: [] })
  const restored = studio.workspace.openProject!
  const takes = listTakes(restored)
  expect(takes.map(({ file }) => file)).toEqual(files)
  expect(takes).toMatchObject([
    { promptName: 'p1', number: 1, best: true },
    { promptName: 'p1', number: 2, speaker: speaker.id, session: takes[0].session, flags: ['recovered'] },
    { promptName: '../x', text: 'New "text".', speakerName: 'Ada/ł', measures: expect.any(Object) }
  ])
  expect(getSession(restored, takes[2].session)).toMatchObject({
    device: 'Second microphone',
    startedAt: 5000
  })
})

test('the command line offers the backup for an emptied database, and lists the same takes afterwards', () => {
  const project = initProject()
  bluethroatJson('takes', 'import', project, dataset(2))
  const before = bluethroatJson('takes', 'list', project)
  expect(before[0]).toMatchObject({ prompt: 't0', speaker: 'default', number: 1, best: true, flags: [] })
  expect(fs.existsSync(before[0].file)).toBe(true)

  fs.rmSync(listBackups(project)[0].file)
  fs.truncateSync(join(project, layout.database), 0)
  expect(bluethroat(['check', project])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/damaged[^]*--restore/)
  })
  expect(bluethroatJson('check', project, '--restore')).toMatchObject({
    ok: true,
    database: 'restored',
    found: 2
  })
  expect(bluethroatJson('takes', 'list', project)).toEqual(before)
})

test('an import killed at random moments leaves the project whole, and running it again completes it', async () => {
  const { call } = await studioWithProject()
  const [project, folder, random] = [initProject(), dataset(100), seededRandom(3)]
  const takes = join(project, 'takes')
  const stored = () => (fs.existsSync(takes) ? fs.readdirSync(takes, { recursive: true }).length : 0)
  for (let kill = 0; kill < 3 * Number(process.env.FUZZ_ROUNDS ?? 1); kill++) {
    const child = startBluethroat([
      'takes',
      'import',
      project,
      folder,
      '--speaker',
      `Speaker ${Math.floor(kill / 3)}`
    ])
    const ended = once(child, 'exit')
    const killAt = stored() + 1 + random() * 45
    while (stored() < killAt && child.exitCode === null) await setTimeout(1)
    await setTimeout(random() * 20)
    child.kill('SIGKILL')
    await ended
    await call('project.open', { folder: project })
    expect(await call('check.takes')).toMatchObject({ problems: [], notes: [] })
    await call('project.close')
  }
  await call('project.open', { folder: project })
  await call('takes.import', { paths: [folder], speaker: 'Speaker 0' })
  const own = (await call('takes.list')).filter(({ speakerName }) => speakerName === 'Speaker 0')
  expect(own.map(({ number }) => number)).toEqual(Array(100).fill(1))
  expect(fs.readdirSync(takes).filter((name) => name.startsWith('.'))).toEqual([])
})
