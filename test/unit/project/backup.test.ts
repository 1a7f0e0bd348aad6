import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { layout } from '../../../src/main/project/layout'
import { addPrompts } from '../../../src/main/script/store'
import { startSession } from '../../../src/main/takes/sessions'
import { listTakes, takePath } from '../../../src/main/takes/store'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { filesOf } from '../../support/fixture-projects'
import { temporaryFolder } from '../../support/folders'
import { studioWithProject } from '../../support/studio'
import { recordingIn, utterance } from '../../support/takes'
import { unzip } from '../../support/unzip'

async function backedUp() {
  const studio = await studioWithProject()
  const recording = recordingIn(studio.project)
  const takes = recording.prompts.slice(0, 2).map((prompt) => recording.record(prompt))
  await studio.call('check.takes')
  const zip = join(temporaryFolder(), 'voice.zip')
  expect(await studio.call('project.backup', { file: zip })).toMatchObject({ file: zip, problems: [] })
  return { ...studio, ...recording, takes, zip }
}

test('an incomplete backup says so, fails, and replaces no older one', async () => {
  const { project, call, takes, zip } = await backedUp()
  const whole = fs.readFileSync(zip)
  fs.rmSync(takePath(project, takes[0]))
  expect(bluethroat(['backup', project.folder, zip])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"p1".*missing[^]*incomplete.*voice-incomplete\.zip/)
  })
  fs.truncateSync(takePath(project, takes[1]), 3000)
  expect(await call('project.backup', { file: zip })).toMatchObject({
    file: join(dirname(zip), 'voice-incomplete-2.zip'),
    problems: [expect.stringContaining('missing'), expect.stringContaining('cut short')]
  })
  expect(fs.readFileSync(zip).equals(whole)).toBe(true)
  expect(fs.readdirSync(dirname(zip))).toHaveLength(3)
})

test('a backup holds speakers of any name, and all but a corpus that is damaged', async () => {
  const { studio, project, call, prompts, record } = await backedUp()
  for (const name of ['ada.partial', 'ben.lock', 'cy.sqlite']) {
    const speaker = await call('speakers.add', { name })
    record(prompts[0], undefined, { session: startSession(project, { speaker: speaker.id }).id })
  }
  await call('project.close')
  fs.writeFileSync(project.path(layout.corpus), Buffer.alloc(8192, 0xa5))
  await call('project.open', { folder: project.folder })
  const file = join(temporaryFolder(), 'voice.zip')
  expect(await call('project.backup', { file })).toMatchObject({
    file,
    problems: [expect.stringContaining('corpus')]
  })

  const restored = join(unzip(file, temporaryFolder()), 'project')
  expect(filesOf(join(restored, 'takes'))).toEqual(filesOf(project.path('takes')))
  await call('project.open', { folder: restored })
  expect(await call('check.takes')).toMatchObject({ takes: 5, problems: [] })
  expect(studio.workspace.openProject!.folder).toBe(restored)
})

test('takes made after a backup come back when it has been unzipped over the project', async () => {
  const { studio, project, call, script, prompts, record, zip } = await backedUp()
  const later = [
    record(prompts[0]),
    record(addPrompts(project, script.id, [{ name: 'p9', text: 'Nine.' }])[0])
  ]
  await call('project.close')
  unzip(zip, dirname(project.folder))
  await call('project.open', { folder: project.folder })
  expect(await call('check.takes')).toMatchObject({ takes: 4, found: 2, problems: [], notes: [] })
  const takes = listTakes(studio.workspace.openProject!)
  for (const { file, text, recordedAt } of later)
    expect(takes).toContainEqual(expect.objectContaining({ file, text, recordedAt, best: true }))
})

test('a later take whose file has been swapped does not come back as whole', async () => {
  const { project, call, prompts, record, takes, zip } = await backedUp()
  const later = record(prompts[2], utterance(9, 2))
  await call('project.close')
  fs.copyFileSync(takePath(project, takes[0]), takePath(project, later))
  unzip(zip, dirname(project.folder))
  await call('project.open', { folder: project.folder })
  expect(await call('check.takes')).toMatchObject({
    found: 1,
    problems: [{ message: expect.stringMatching(/"p3".*cut short/) }]
  })
})

test('where only their names are left, check fails and offers to take them in', async () => {
  const { studio, project, call, script, prompts, record, zip } = await backedUp()
  const later = [
    record(prompts[2]),
    record(addPrompts(project, script.id, [{ name: 'p9', text: 'Nine.' }])[0])
  ]
  await call('project.close')
  unzip(zip, dirname(project.folder))
  fs.rmSync(project.path(layout.journalCopy))
  expect(bluethroat(['check', project.folder])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/2 takes[^]*--take-in/)
  })
  expect(bluethroatJson('check', project.folder, '--take-in')).toMatchObject({
    ok: true,
    takes: 4,
    found: 2,
    notes: [expect.stringContaining('p9_')]
  })
  await call('project.open', { folder: project.folder })
  expect(listTakes(studio.workspace.openProject!).slice(2)).toMatchObject([
    { file: later[0].file, text: 'Three.', speakerName: 'default', draft: false },
    { file: later[1].file, draft: true }
  ])
})
