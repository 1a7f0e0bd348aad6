import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { migrate } from '../../../src/main/project/migrations'
import { projectMigrations } from '../../../src/main/project/schema/index'
import { refreshBest } from '../../../src/main/takes/best'
import { setFlag } from '../../../src/main/takes/findings'
import { countRetakes } from '../../../src/main/takes/progress'
import { listTakes } from '../../../src/main/takes/store'
import { studioWithProject } from '../../support/studio'
import { recordingIn } from '../../support/takes'

const evidence = { detail: 'Heard in a test' }

async function setUp() {
  const { project, call } = await studioWithProject()
  const booth = recordingIn(project)
  const [prompt] = booth.prompts
  const speaker = booth.speaker.id
  return {
    ...booth,
    project,
    call,
    prompt,
    queue: () => call('takes.queueRetakes', { retakes: [{ prompt: prompt.id, speaker }] }),
    recordWith(flag) {
      const take = booth.record(prompt)
      setFlag(project, take.id, flag, evidence)
      return take
    },
    state: async () => ({
      best: listTakes(project, { bestOnly: true })[0].number,
      status: (await call('booth.progress', { script: booth.script.id, speaker })).prompts[0][2],
      ready: await call('export.count')
    })
  }
}

test('a choice and a request give way to a good retake, and stand again when it turns out to be misread', async () => {
  const { project, call, prompt, record, queue, state } = await setUp()
  const [first] = [record(prompt), record(prompt)]
  await call('takes.chooseBest', { take: first.id })
  await queue()
  const retake = record(prompt)
  expect(await state()).toEqual({ best: 3, status: 'good', ready: 1 })
  expect(listTakes(project).some(({ chosen }) => chosen)).toBe(false)
  setFlag(project, retake.id, 'misread', evidence)
  expect(await state()).toEqual({ best: 1, status: 'retake', ready: 1 })
})

test('in a noisy room a whole retake answers the request, but none that is misread, cut off or silent', async () => {
  const { recordWith, queue, state } = await setUp()
  recordWith('noisy')
  await queue()
  for (const flag of ['misread', 'silent', 'cut-off']) {
    recordWith(flag)
    expect(await state(), flag).toMatchObject({ status: 'retake', ready: 1 })
  }
  recordWith('noisy')
  expect(await state()).toEqual({ best: 5, status: 'flagged', ready: 1 })
})

test('a misread take and a draft are recorded but not ready, until their texts are confirmed', async () => {
  const { call, prompts, recordWith, record } = await setUp()
  await call('labels.setSensitivity', { sensitivity: 'off' })
  const misread = recordWith('misread')
  const draft = record(prompts[1], undefined, { draft: true })
  expect([await call('booth.count'), await call('export.count')]).toEqual([{ recorded: 2, total: 3 }, 0])
  await call('takes.dismissFlag', { take: misread.id, flag: 'misread' })
  await call('takes.correctText', { take: draft.id, text: draft.text })
  expect(await call('export.count')).toBe(2)
})

test('a take made now is the latest, although an earlier one is dated next year', async () => {
  const { prompt, record, state } = await setUp()
  record(prompt, undefined, { recordedAt: Date.now() + 400 * 86_400_000 })
  record(prompt)
  expect((await state()).best).toBe(2)
})

test('a project of format 1 keeps its best takes, choices and queue, whatever the times of its takes', () => {
  const db = new Database(':memory:')
  migrate(db, projectMigrations.slice(0, 1))
  db.exec(`
    INSERT INTO speakers VALUES (1, 'Ada');
    INSERT INTO sessions VALUES (1, 1, 0, '');
    INSERT INTO scripts (id, name) VALUES (1, 'Main');
    INSERT INTO prompts (id, script_id, name, position, text) VALUES (1, 1, 'a', 1, 'A.'), (2, 1, 'b', 2, 'B.');
    INSERT INTO takes (id, prompt_id, number, recorded_at, chosen, speaker_id, session_id, file, text, rate_hz, channels, frames)
    SELECT column1, column2, column3, column4, column5, 1, 1, column1, '', 1, 1, 1
    FROM (VALUES (1, 1, 1, 900, 0), (2, 1, 2, 100, 0), (3, 2, 1, 100, 1), (4, 2, 2, 900, 0));
    INSERT INTO retakes VALUES (1, 1, 1), (2, 1, 4)`)
  migrate(db, projectMigrations)
  refreshBest({ db }, [1, 3])
  expect(listTakes({ db }, { bestOnly: true })).toMatchObject([{ id: 2 }, { id: 3, chosen: true }])
  expect(countRetakes({ db })).toEqual([{ speaker: 1, script: 1, prompts: 1 }])
})
