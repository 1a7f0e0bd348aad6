import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { setSensitivity } from '../../src/main/checks/words-findings'
import { createProject } from '../../src/main/project/create'
import { addPrompts, createScript } from '../../src/main/script/store'
import { addSpeaker } from '../../src/main/takes/speakers'
import { prompt } from '../support/booth-page'
import { folderWith, temporaryFolder } from '../support/folders'
import { recordingIn, utteranceWav } from '../support/takes'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

const list = (page: Page) => page.getByRole('listbox', { name: 'Takes' })
const rows = (page: Page) => list(page).getByRole('option')
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const messages = (page: Page) => page.getByRole('region', { name: 'Messages' })
const goTo = (page: Page, screen: string) =>
  page.getByRole('link', { name: new RegExp(`^${screen}`) }).click()

/** Two takes of p1 and one each of p2 and of another script's q1. */
async function newProject(): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  await setSensitivity(project, 'off')
  const { prompts, record } = recordingIn(project)
  const [other] = addPrompts(project, createScript(project, 'More').id, [{ name: 'q1', text: 'Four.' }])
  for (const read of [prompts[0], prompts[0], prompts[1], other]) record(read)
  addSpeaker(project, 'Ada')
  await project.close()
  return project.folder
}

test('edits touch what was pointed at, and one history undoes them on any screen @both', async ({
  launch
}) => {
  const app = await launch({ project: await newProject(), route: '#/review' })
  const { page } = app
  const press = (key: string) => page.keyboard.press(key)
  const show = page.getByLabel('Show', { exact: true })
  const said = page.getByLabel('What was really said')
  await page.getByLabel('Order', { exact: true }).selectOption('prompt')
  await expect(rows(page)).toHaveText([/p1 · take 1/, /p1 · take 2/, /p2/, /q1/])

  await test.step('a half-typed correction goes to its own take, and a field keeps Ctrl+Z', async () => {
    await rows(page).nth(2).click()
    await expect(page.getByRole('heading', { name: 'p2' })).toBeVisible()
    await press('e')
    await expect(page.getByLabel('Change the prompt too')).toBeChecked()
    await page.keyboard.type(' Ah')
    await press('ControlOrMeta+z')
    await expect(said).not.toHaveValue('Two. Ah')
    await said.fill('Too.')
    await rows(page).first().click()
    await expect(rows(page)).toHaveText([/One\./, /One\./, /Too\./, /Four\./])
    await expect(messages(page)).toContainText('Corrected the text of take 1 of p2, and the prompt with it.')
  })

  await test.step('a double click trashes one take, and the Trash view stays with it', async () => {
    await button(page, 'Trash').dblclick({ delay: 150 })
    await expect(messages(page)).toContainText('Moved take 1 of p1 to the trash.')
    await rows(page).filter({ hasText: 'Too.' }).click()
    await press('Delete')
    await show.selectOption({ label: 'Trash (2)' })
    await expect(page.getByRole('heading', { name: 'p1' })).toBeVisible()
    await list(page).press('ArrowRight')
    await press('Delete')
    await expect(messages(page)).toContainText('Moved take 1 of p1 out of the trash.')
    await button(page, 'Undo').click()
    await expect(rows(page)).toHaveText([/p1 · take 1/, /p2/])
  })

  await test.step('emptying spares what the search hides', async () => {
    await page.getByLabel('Search text, ids and notes').fill('One')
    await expect(rows(page)).toHaveCount(1)
    await button(page, 'Empty the trash…').click()
    await expect(page.getByRole('dialog')).toContainText(/audio of 1 take.*1 take is hidden/)
    await button(page, 'Delete for good').click()
    await expect(show).toHaveValue('all')
    await page.getByLabel('Search text, ids and notes').fill('')
  })

  await test.step('undo and redo work on another screen, and from the menu', async () => {
    await goTo(page, 'Export')
    await press('ControlOrMeta+z')
    await expect(messages(page)).toContainText('Undid moving take 1 of p2 to the trash.')
    await expect(page.getByRole('link', { name: /^Export/ })).toContainText('3 clips ready')
    if (app.electron)
      await app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('redo').click())
    else await press('ControlOrMeta+Shift+z')
    await expect(page.getByRole('link', { name: /^Export/ })).toContainText('2 clips ready')
  })

  await test.step('Record reaches a retake in another script', async () => {
    await goTo(page, 'Review')
    await rows(page).last().click()
    await press('r')
    await goTo(page, 'Record')
    await expect(prompt(page)).toHaveText('Too.')
    await page.getByLabel('Prompts to show').selectOption({ label: 'Retake queue (1)' })
    await expect(prompt(page)).toHaveText('Four.')
  })

  await test.step('takes move to another speaker, and an import proposes the current one', async () => {
    await page.getByTitle('Choose or add a speaker').click()
    await page.getByRole('radio', { name: /Ada/ }).check()
    await button(page, 'Done').click()
    await goTo(page, 'Review')
    await rows(page).first().click()
    await press('m')
    await expectAccessible(page)
    await button(page, 'Move').click()
    await expect(rows(page).first()).toContainText('p1 · take 1 · Ada')
    await chooseFolder(app, button(page, 'Import…'), folderWith({ 'p3.wav': utteranceWav(9) }))
    await expect(page.getByRole('dialog').getByLabel('Speaker')).toHaveValue('Ada')
  })
})
