import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bluethroatJson, initProject } from '../support/cli'
import { folderWith, temporaryFile, temporaryFolder } from '../support/folders'
import { dumpOf } from '../support/text-files'
import { chooseFiles, dropFiles, expect, expectAccessible, saveAs, test } from '../support/window'

const story =
  'The river rose at night. Dr. Hale fetched the boat!\nWe crossed the river.\nIt cost 5 ¤ a head.\n'

test('dropped text is split, searched, explained and put into a script', async ({ launch }) => {
  const project = initProject()
  const app = await launch({ project, route: '#/corpus' })
  const { page } = app
  const empty = page.getByRole('heading', { name: 'Add some text' })
  await dropFiles(app, empty, [temporaryFile('story.txt', story), temporaryFile('blank.txt', '')])
  await expect(page.getByRole('alert')).toContainText('Added 4 sentences, 1 of them unreliable.')
  await expect(page.getByRole('alert')).toContainText('blank.txt" is empty')
  const rows = page.getByRole('listbox', { name: 'Sentences' }).getByRole('option')
  await expect(rows).toHaveCount(4)

  await page.getByLabel('Show', { exact: true }).selectOption('unreliable')
  await expect(rows).toHaveCount(1)
  await rows.click()
  await expect(page.getByLabel('The chosen sentence')).toContainText('Strange symbols: ¤')
  await expectAccessible(page)

  await page.getByLabel('Show', { exact: true }).selectOption('all')
  await page.getByLabel('Search sentences').fill('riv')
  await expect(rows).toHaveText(['The river rose at night.', 'We crossed the river.'])
  await page.getByRole('listbox', { name: 'Sentences' }).focus()
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expect(page.getByText('Made the script “Script”, with 1 prompt.')).toBeVisible()
  expect(bluethroatJson('script', 'show', project, 'Script').prompts).toMatchObject([
    { text: 'We crossed the river.' }
  ])

  const words = join(temporaryFolder(), 'words.tsv')
  await page.getByRole('button', { name: 'More corpus actions' }).click()
  await saveAs(app, page.getByRole('menuitem', { name: 'Save the word list' }), words)
  await expect.poll(() => existsSync(words) && readFileSync(words, 'utf8')).toMatch(/^the\t3\nriver\t2\n/)
})

test('tables, dumps and pasted text come in, and a source goes out', async ({ launch }) => {
  const app = await launch({ project: initProject(), route: '#/corpus' })
  const { page } = app
  const folder = folderWith({
    'pairs.csv': 'id;text;answer\n1;Is it raining?;It is pouring.\n2;Who is there?;Nobody is.\n',
    'wiki.xml': dumpOf([
      { title: 'Otter', text: 'The [[otter]] swims well. It eats fish daily. It sleeps in a holt.' }
    ])
  })
  await chooseFiles(
    app,
    page.getByRole('button', { name: 'Add files' }),
    ['pairs.csv', 'wiki.xml'].map((name) => join(folder, name))
  )
  await expect(page.getByRole('radio', { name: 'text' })).toBeChecked()
  await expectAccessible(page)
  await page.getByRole('radio', { name: 'answer' }).check()
  await page.getByLabel('Stop after').fill('4')
  await page.getByRole('button', { name: 'Add 2 files' }).click()
  const rows = page.getByRole('listbox', { name: 'Sentences' }).getByRole('option')
  await expect(rows).toHaveText([
    'It is pouring.',
    'Nobody is.',
    'The otter swims well.',
    'It eats fish daily.'
  ])
  await expect(page.getByText('2 sentences, unfinished')).toBeVisible()
  await rows.last().click()
  await expect(page.getByLabel('The chosen sentence')).toContainText('From “Otter” in wiki.xml')

  await page.getByRole('button', { name: 'Paste text' }).click()
  await page.getByLabel('Text', { exact: true }).fill('<img src=x> is no picture. Nobody is.')
  await page.getByRole('button', { name: 'Add text' }).click()
  await expect(rows.last()).toContainText('<img src=x> is no picture.')

  await page.getByRole('button', { name: 'Remove wiki.xml' }).click()
  await expect(page.getByRole('button', { name: 'Remove wiki.xml' })).toBeHidden()
  await page.getByRole('button', { name: 'Undo' }).click()
  await expect(page.getByText('Undid removing “wiki.xml”.')).toBeVisible()
  await page.getByRole('button', { name: 'Remove pairs.csv' }).click()
  await expect(rows).toHaveText([/^Nobody is/, /^The otter/, /^It eats/, /^<img/])
})
