import { expect, test } from 'vitest'
import { encodeWav } from '../../../src/main/audio/wav/write'
import { perform } from '../../support/booth'
import { bluethroat, bluethroatJson, initProject } from '../../support/cli'
import { folderWith } from '../../support/folders'
import { reading } from '../../support/readings'

const text = 'Several farmers sell melons near the river.'

test('talk before a whole reading is trimmed off, until the user trims otherwise', async () => {
  const [talk, whole] = [await reading('Sorry, shall I start now or wait for you?'), await reading(text)]
  const { rateHz } = whole
  const { samples, spans } = perform(rateHz, [talk.samples, whole.samples])
  const takes = folderWith({ 'p1.txt': text, 'p1.wav': encodeWav({ rateHz, channels: [samples] }) })
  const project = initProject()
  bluethroatJson('takes', 'import', project, takes)

  const [repaired] = bluethroatJson('takes', 'check', project)
  expect(repaired).toMatchObject({ repaired: true, words: 'right', faults: [], heard: null })
  const readingStart = spans[1].startFrame / rateHz
  expect(Math.abs(repaired.trim.startFrame / rateHz - readingStart)).toBeLessThan(0.4)

  bluethroatJson('takes', 'trim', project, 'p1')
  expect(bluethroatJson('takes', 'check', project)).toMatchObject([
    { trim: null, words: 'wrong', faults: ['misread'] }
  ])
  expect(bluethroatJson('takes', 'trim', project, 'p1', '--from', String(readingStart))).toMatchObject({
    trim: { startFrame: spans[1].startFrame, endFrame: samples.length },
    repaired: false,
    faults: []
  })

  const refusal = (...args: string[]) => bluethroat(['takes', 'trim', project, ...args])
  expect(refusal('p1', '--from', '99')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"p1" lasts \d/)
  })
  expect(refusal('p9')).toMatchObject({ status: 1, stderr: expect.stringContaining('no take of "p9"') })
})
