import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { corpusSummary } from '../../../src/main/corpus/summary'
import { createProject } from '../../../src/main/project/create'
import { bluethroat, bluethroatJson, startBluethroat } from '../../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../../support/folders'
import { dumpOf, manySentences } from '../../support/text-files'
import { expectWhole, textsOf } from './whole'

function newProject() {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  onTestFinished(() => project.close())
  return project
}

test('a refused file is named, the rest are added, and the status is 1', () => {
  const { folder } = newProject()
  const files = folderWith({
    'a.txt': 'One is here. Two is here.',
    'b.bin': Buffer.alloc(500, 1),
    'c.txt': 'One is here.',
    list: 'b.bin\nc.txt\n'
  })
  const { status, stdout, stderr } = bluethroat([
    'corpus',
    'add',
    folder,
    join(files, 'a.txt'),
    '--list',
    join(files, 'list'),
    '--json'
  ])
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { added: 2, duplicates: 1, unreliable: 0 }])
  expect(stderr).toMatch(/b\.bin" is a binary file/)
  expect(bluethroatJson('corpus', 'list', folder)).toMatchObject([
    { id: 1, text: 'One is here.', reliable: true, unwanted: false },
    { id: 2, text: 'Two is here.' }
  ])
})

test('an import killed at random moments stays whole, and ends as an unbroken one does', async () => {
  const project = newProject()
  const sentences = manySentences(9000)
  const padding = `<!-- ${'x'.repeat(20_000)} -->`
  const pages = Array.from({ length: 180 }, (_, page) => ({
    title: `P${page}`,
    text: sentences.slice(50 * page, 50 * page + 50).join(' ') + padding
  }))
  const args = ['corpus', 'add', project.folder, temporaryFile('wiki.xml', dumpOf(pages))]
  const random = seededRandom(5)
  const counts: number[] = []
  for (let round = 0; round < 3; round++) {
    const before = corpusSummary(project).sentences
    const child = startBluethroat(args)
    const exit = once(child, 'exit')
    while (corpusSummary(project).sentences === before && child.exitCode === null) await sleep(2)
    await sleep(random() * 60)
    child.kill('SIGKILL')
    await exit
    counts.push(corpusSummary(project).sentences)
    expect(textsOf(project)).toEqual(sentences.slice(0, counts[round]))
  }
  expect(counts[0]).toBeLessThan(sentences.length)
  await expectWhole(project)

  // Two at once take turns.
  const exits = await Promise.all([args, args].map((same) => once(startBluethroat(same), 'exit')))
  expect(exits.map(([status]) => status)).toEqual([0, 0])
  expect(textsOf(project)).toEqual(sentences)
  expect(corpusSummary(project).sources).toMatchObject([{ state: 'complete', sentences: 9000 }])
  await expectWhole(project)
})
