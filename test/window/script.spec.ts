import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Page } from '@playwright/test'
import { bluethroatJson, initProject } from '../support/cli'
import { temporaryFile, temporaryFolder } from '../support/folders'
import { chooseFiles, expect, expectAccessible, saveAs, test } from '../support/window'

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })
const rowsOf = (page: Page) => page.getByRole('list', { name: 'Prompts' }).getByRole('listitem')
const view = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check()
const demoSentences = resolve(__dirname, '../../resources/demo-sentences.txt')

async function choose(page: Page, name: string) {
  await button(page, 'More script actions').click()
  await page.getByRole('menuitem', { name }).click()
}

test('a script is selected, ticked, topped up, filled by hand and saved', async ({ launch }) => {
  const project = initProject()
  bluethroatJson('corpus', 'add', project, demoSentences)
  const app = await launch({ project, route: '#/script' })
  const { page } = app
  await view(page, 'Sentences')
  await page.getByLabel('Number of sentences').fill('8')
  await button(page, 'Select script').click()
  const figures = page.getByRole('region', { name: 'Size and coverage' })
  await expect(figures).toContainText(/Diphones[\d.]+%/)
  await expect(rowsOf(page)).toHaveCount(8)

  await page.getByLabel('Unwanted: s0002').check()
  await button(page, 'Top up').click()
  await expect(rowsOf(page)).toHaveCount(9)
  await expectAccessible(page)
  await page.getByLabel('Show unwanted').uncheck()
  await expect(rowsOf(page)).toHaveCount(8)

  await view(page, 'Coverage')
  const gap = button(page, /^Fill /).first()
  const gapName = await gap.innerText()
  await expectAccessible(page)
  await gap.click()
  const offer = page.getByRole('dialog').getByRole('listitem').first()
  await expect(offer.locator('mark')).not.toBeEmpty()
  const offered = await offer.locator('[lang]').innerText()
  await offer.getByRole('button', { name: 'Add' }).click()
  await expect(gap).not.toHaveText(gapName, { useInnerText: true })
  await page.getByRole('application').press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('dialog')).toContainText('Sentences with')
  await page.keyboard.press('Escape')

  await view(page, 'Words')
  await expect(page.getByRole('list', { name: 'Words' }).getByRole('textbox').first()).toHaveValue(/\S/)
  await view(page, 'Details')
  await expect(page.getByRole('heading', { name: '1 unwanted sentence' })).toBeVisible()

  const file = join(temporaryFolder(), 'script.txt')
  await saveAs(app, button(page, 'Save as text…'), file)
  await expect.poll(() => existsSync(file)).toBe(true)
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n')
  expect(lines.map((line) => Number(line.slice(1, 5)))).toEqual([1, 3, 4, 5, 6, 7, 8, 9, 10])
  expect(lines.at(-1)).toBe(`s0010 ${offered}`)

  const [, time] = /(about \d+ min|under a minute) to record/.exec(await figures.innerText())!
  await button(page, 'Go to Record').click()
  await expect(page.getByText(`0 of 9 recorded · ${time} left`)).toBeVisible()
})

test('an imported list is edited and reordered, and each step can be undone', async ({ launch }) => {
  const project = initProject()
  const app = await launch({ project, route: '#/script' })
  const { page } = app
  const table =
    'id,note,text\na_1,A long note about this one.,Go home.\na_2,A long note on the next.,Sit down.\na_3,And a last long note.,Is it you?\n'
  await chooseFiles(app, button(page, 'Import a prompt list…'), [temporaryFile('list.csv', table)])
  await page.getByLabel('Text column').selectOption({ label: 'note' })
  await expect(page.getByRole('dialog')).toContainText('And a last long note.')
  await page.getByLabel('Text column').selectOption({ label: 'text' })
  await expect(page.getByRole('dialog')).toContainText('Is it you?')
  await button(page, 'Import').click()
  const texts = rowsOf(page).locator('p[lang=en-US]')
  await expect(texts).toHaveText(['Go home.', 'Sit down.', 'Is it you?'])

  await page.getByLabel('Unwanted: a_1').press('Enter')
  await page.getByLabel('Text of a_1').fill('Go home now.')
  await page.keyboard.press('Enter')
  await expect(page.getByLabel('Unwanted: a_1')).toBeFocused()
  await page.keyboard.press('Alt+ArrowDown')
  await expect(texts).toHaveText(['Sit down.', 'Go home now.', 'Is it you?'])
  await rowsOf(page).last().getByTitle('Drag to reorder').dragTo(rowsOf(page).first())
  await expect(texts).toHaveText(['Is it you?', 'Sit down.', 'Go home now.'])
  await page.getByLabel('Unwanted: a_2').press('Delete')
  await expect(texts).toHaveText(['Is it you?', 'Go home now.'])

  for (const step of ['removing a_2', 'moving a_3', 'moving a_1', 'editing a_1'])
    await button(page, `Undo ${step}`).click()
  await expect(texts).toHaveText(['Go home.', 'Sit down.', 'Is it you?'])
  await expect(button(page, 'Redo editing a_1')).toBeEnabled()
  await page.keyboard.press('Control+Shift+KeyZ')
  await expect(button(page, 'Undo editing a_1')).toBeEnabled()
  const { prompts } = bluethroatJson('script', 'show', project, 'list')
  expect(prompts.map(({ text }: { text: string }) => text)).toEqual([
    'Go home now.',
    'Sit down.',
    'Is it you?'
  ])
})

test("a second script is made with MaryTTS's settings, and its removal can be undone", async ({ launch }) => {
  const project = initProject()
  bluethroatJson('corpus', 'add', project, demoSentences)
  bluethroatJson('script', 'select', project, 'First', '--sentences', '3')
  const app = await launch({ project, route: '#/script' })
  const { page } = app
  await choose(page, 'New script…')
  await page.getByLabel('Name').fill('Mary')
  await page.getByLabel('Description').fill('As it used to be')
  await page.getByLabel('Minutes of speech').fill('0.5')
  await page.getByText('More options').click()
  await page.getByLabel('Method').selectOption('marytts')
  const covDef =
    'simpleDiphones true\nfrequency none\nsentenceLength 40 20\nwantedWeight 9 3 0\nwantedWeightDecrease 10\nmissingPhones x\n'
  await chooseFiles(app, button(page, 'Load covDef.config…'), [temporaryFile('covDef.config', covDef)])
  await expect(page.getByLabel('Phone weight', { exact: true })).toHaveValue('9')
  await page.getByLabel("Write MaryTTS's logs").check()
  await page.getByRole('group', { name: 'Folder for the logs' }).waitFor()
  await button(page, 'Select script').click()
  await expect(page.getByText('As it used to be')).toBeVisible()
  await view(page, 'Details')
  await expect(page.getByText('9, 3, 0; decrease 10; frequency none')).toBeVisible()
  await expect(page.getByText('20 to 40 phones')).toBeVisible()
  expect(existsSync(join(project, 'exports', 'selection-logs', 'selected.log'))).toBe(true)

  const scripts = page.getByRole('combobox', { name: 'Script' }).getByRole('option')
  await choose(page, 'Remove this script')
  await expect(scripts).toHaveText(['First'])
  await button(page, 'Undo').click()
  await expect(scripts).toHaveText(['First', 'Mary'])
  await choose(page, 'Remove this script')
  await expect(scripts).toHaveText(['First'])
  await page.reload()
  await choose(page, 'Removed scripts…')
  await button(page, 'Bring back').click()
  await expect(page.getByText('As it used to be')).toBeVisible()
})
