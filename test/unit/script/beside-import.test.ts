import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { packageFile } from '../../../src/main/runtime/package-files'
import { studioWithProject } from '../../support/studio'

test('a selection asked for during an import chooses from all of its sentences', async () => {
  const { studio, call } = await studioWithProject()
  const underWay = new Promise((resolve) => studio.on('jobs', ([job]) => job?.progress && resolve(job)))
  const adding = call('corpus.addText', {
    text: readFileSync(packageFile('resources/demo-sentences.txt'), 'utf8')
  })
  await underWay
  const { added } = await call('script.select', { name: 'main', settings: { sentences: 20 } })
  expect(added).toHaveLength(20)
  await adding
})
