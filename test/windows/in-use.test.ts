import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeAtomically } from '../../src/main/runtime/files'
import { remove } from '../../src/main/runtime/patience'
import { takePath } from '../../src/main/takes/store'
import { temporaryFile, temporaryFolder } from '../support/folders'
import { studioWithProject } from '../support/studio'
import { rateHz, recordingIn, utterance } from '../support/takes'
import { hold } from './hold'

const [aMoment, forLong] = [300, 60_000]

test('a file that is held for a moment is replaced or deleted after it', async () => {
  const file = temporaryFile('a.txt', 'old')
  await hold(file, aMoment)
  expect(() => fs.renameSync(file, `${file}.moved`)).toThrow()
  writeAtomically(file, 'new')
  expect(fs.readFileSync(file, 'utf8')).toBe('new')
  await hold(file, aMoment)
  remove(file)
  expect(fs.existsSync(file)).toBe(false)
})

test('a file that stays open is said to be in use, and keeps its content', async () => {
  const file = temporaryFile('a.txt', 'old')
  await hold(file, forLong)
  expect(() => writeAtomically(file, 'new')).toThrow(/a\.txt.*in use/)
  expect(fs.readdirSync(join(file, '..'))).toEqual(['a.txt'])
})

test.each([aMoment, forLong])(
  'a take is stored, and the next too, while its slate is held for %i ms',
  async (ms) => {
    const { project, call } = await studioWithProject()
    const { prompts, speaker } = recordingIn(project)
    for (const prompt of prompts.slice(0, 2)) {
      const [id, samples] = [randomUUID(), utterance()]
      await call('capture.begin', {
        id,
        prompt: prompt.id,
        speaker: speaker.id,
        device: 'Test',
        format: { rateHz, channels: 1 }
      })
      await call('capture.append', { id, channels: [samples] })
      await hold(project.path(`capturing/${id}.json`), ms)
      expect((await call('capture.finish', { id })).take).toMatchObject({ frames: samples.length, flags: [] })
    }
  }
)

test('the trash is emptied although a take is held for a moment', async () => {
  const { project, call } = await studioWithProject()
  const { prompts, record } = recordingIn(project)
  const take = record(prompts[0])
  await call('takes.trash', { takes: [take.id] })
  await hold(takePath(project, take), aMoment)
  await call('takes.emptyTrash')
  expect(fs.existsSync(takePath(project, take))).toBe(false)
})

test('an export over an open file says that it is in use, and leaves the earlier dataset whole', async () => {
  const { project, call } = await studioWithProject()
  const { prompts, record } = recordingIn(project)
  for (const prompt of prompts) record(prompt)
  const folder = temporaryFolder()
  const exportAt = (rateHz: number) => call('export.run', { folder, format: 'piper', audio: { rateHz } })
  const rates = () =>
    fs
      .readdirSync(join(folder, 'wav'))
      .map((name) => fs.readFileSync(join(folder, 'wav', name)).readUInt32LE(24))
  await exportAt(16_000)
  await hold(join(folder, 'wav', 'p2.wav'), aMoment)
  await exportAt(22_050)
  expect(rates()).toEqual([22_050, 22_050, 22_050])
  await hold(join(folder, 'metadata.csv'), forLong)
  record(prompts[0])
  await call('takes.trash', {
    takes: (await call('takes.list', { prompt: prompts[2].id })).map(({ id }) => id)
  })
  await expect(exportAt(8000)).rejects.toThrow(/metadata\.csv.*in use/)
  expect(rates()).toEqual([22_050, 22_050, 22_050])
})
