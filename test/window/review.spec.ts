import { readdirSync, rmSync, truncateSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { listBackups } from '../../src/main/project/backups'
import { createProject } from '../../src/main/project/create'
import { layout } from '../../src/main/project/layout'
import { setSensitivity } from '../../src/main/checks/words-findings'
import { microphoneIsOpen, prompt, recordByKey } from '../support/booth-page'
import { bluethroatJson } from '../support/cli'
import { folderWith, temporaryFolder } from '../support/folders'
import { scaledBy, wavOf } from '../support/signals'
import { clipped, recordingIn, utterance } from '../support/takes'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

const list = (page: Page) => page.getByRole('listbox', { name: 'Takes' })
const rows = (page: Page) => list(page).getByRole('option')
const detail = (page: Page) => page.getByRole('region', { name: 'The selected take' })
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })

/** The made-up voice says no words, so the misread check is off. */
async function newProject(takes = 0): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'project'), { language: 'en-US' })
  await setSensitivity(project, 'off')
  if (takes > 0) {
    const { prompts, record } = recordingIn(project)
    for (const prompt of prompts.slice(0, takes)) record(prompt)
  }
  await project.close()
  return project.folder
}

/** Two sittings, of which the second is louder. */
function redstartFolder(): string {
  const takes = {
    s1a: utterance(1),
    s1: clipped(utterance(2)),
    s2: utterance(3),
    s3: scaledBy(utterance(4, 0.5), 9),
    s4: scaledBy(utterance(5, 0.5), 9)
  }
  const texts = { s1: 'One <b>.', s2: 'Two.', s3: 'Three.', s4: 'Four.' }
  const folder = folderWith({
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [`text/${name}.txt`, text])),
    ...Object.fromEntries(Object.entries(takes).map(([name, take]) => [`wav/${name}.wav`, wavOf(take)])),
    'wav/stray.wav': wavOf(takes.s2)
  })
  for (const name of ['s1a', 's1', 's2']) utimesSync(join(folder, `wav/${name}.wav`), 1e9, 1e9)
  return folder
}

test('imported takes are reviewed from the keyboard @both', async ({ launch }) => {
  const project = await newProject()
  const app = await launch({ project, route: '#/review' })
  const { page } = app
  const press = (key: string) => page.keyboard.press(key)

  await test.step('import', async () => {
    await chooseFolder(app, button(page, 'Import a folder…'), redstartFolder())
    await button(page, 'Import').click()
    await expect(page.getByText(/Imported 5 takes, 1 flagged.*stray\.wav" has no prompt/)).toBeVisible()
    await button(page, 'Close this message').click()
    await expect(rows(page).first()).toContainText(/One <b>\..*Clipped.*s1 · take 2/)
    await expect(detail(page)).toContainText('Turn down the gain')
    await expect(page.getByRole('progressbar')).toHaveCount(0)
    await expect(page.getByRole('img', { name: 'Spectrogram of take 2' })).toContainText('8 kHz')
    await expectAccessible(page)
  })

  await test.step('sort and filter', async () => {
    await page.getByLabel('Order', { exact: true }).selectOption('By time')
    await expect(rows(page).last()).toContainText(/Three|Four/)
    await button(page, 'Reverse the order').click()
    await expect(rows(page).first()).toContainText(/Three|Four/)
    await button(page, 'Reverse the order').click()
    await page.getByLabel('Order', { exact: true }).selectOption('worst')
    await page.getByLabel('Show', { exact: true }).selectOption('clipped')
    await expect(rows(page)).toHaveText([/s1 · take 2/])
    await page.getByLabel('Show', { exact: true }).selectOption('all')
    await expect(rows(page)).toHaveCount(5)
    await list(page).focus()
  })

  await test.step('dismiss, choose, queue and note', async () => {
    await press('d')
    await expect(button(page, 'Take 2, the best')).toBeVisible()
    await press('ArrowLeft')
    await expect(button(page, 'Take 1')).toHaveAttribute('aria-pressed', 'true')
    await press('b')
    await expect(button(page, 'Take 1, the best')).toBeVisible()
    await press('r')
    await expect(button(page, 'Retake queued')).toBeVisible()
    await press('n')
    await page.keyboard.type('Brighter, perhaps\n')
    await press('e')
    await page.getByLabel('What was really said').fill('Won.')
    await press('Enter')
    await expect(
      rows(page).filter({ hasText: 'Won.' }).getByRole('img', { name: 'Has a note' })
    ).toBeVisible()
  })

  await test.step('trim', async () => {
    const picture = (await page.getByRole('img', { name: 'Waveform of take 1' }).boundingBox())!
    await page.getByRole('slider', { name: 'Trim start' }).hover()
    await page.mouse.down()
    await page.mouse.move(picture.x + picture.width / 3, picture.y + 20)
    await page.mouse.up()
    await expect(detail(page)).toContainText('Trimmed to 0.60')
    await page.getByRole('slider', { name: 'Trim end' }).press('End')
    await expect(detail(page)).toContainText('Trimmed to 0.60–1.80 s')
  })

  await test.step('trash and undo', async () => {
    await list(page).press('Home')
    await press('Shift+ArrowDown')
    await press('Delete')
    await expect(rows(page)).toHaveCount(3)
    await press('ControlOrMeta+z')
    await expect(rows(page)).toHaveCount(5)
  })

  await test.step('drift, and playing through a session', async () => {
    await page.getByText('Drift', { exact: true }).click()
    const sessions = page.getByRole('table', { name: 'Recording sessions' })
    await expect(sessions.getByRole('row').last()).toContainText('Louder')
    await expectAccessible(page)
    await button(page, 'Show 2').click()
    await expect(rows(page)).toHaveCount(2)
    await expect(detail(page)).toContainText(/Three|Four/)
    await press('p')
    await expect(rows(page).last()).toHaveAttribute('aria-selected', 'true')
    await expect(button(page, 'Play')).toBeVisible()
  })

  await test.step('empty the trash, and save for Redstart', async () => {
    await press('Delete')
    await expect(rows(page)).toHaveCount(1)
    await button(page, 'More actions').click()
    await page.getByRole('menuitem', { name: 'Empty the trash…' }).click()
    await button(page, 'Delete for good').click()
    await expect(page.getByText('Deleted 1 take.')).toBeVisible()
    await button(page, 'More actions').click()
    await page.getByRole('menuitem', { name: 'Save as a Redstart folder…' }).click()
    await button(page, 'Save').click()
    await expect(page.getByText('Saved 4 prompts and 4 takes.')).toBeVisible()
  })

  expect(readdirSync(join(project, layout.exports))).toEqual([expect.stringMatching(/^redstart/)])
  const [first, second] = bluethroatJson('takes', 'list', project)
  expect(first).toMatchObject({
    best: true,
    text: 'Won.',
    note: 'Brighter, perhaps',
    trim: { endFrame: 28_800 }
  })
  expect(second).toMatchObject({ best: false, text: 'One <b>.', flags: [], dismissed: ['clipped'] })

  await test.step('the queued prompt is asked for on Record, and leaves the queue with a good take', async () => {
    const show = page.getByLabel('Show', { exact: true })
    await button(page, 'One session').click()
    await show.selectOption({ label: 'Retake queue (1)' })
    await expect(rows(page).first().getByRole('img', { name: 'In the retake queue' })).toBeVisible()
    await button(page, 'Record retakes').click()
    await expect(page.getByLabel('Prompts to show')).toHaveValue('retake')
    await expect(prompt(page)).toHaveText('Won.')
    await microphoneIsOpen(page)
    await recordByKey(page, 1)
    await page.getByRole('link', { name: /^Review/ }).click()
    // This microphone only beeps.
    await expect(rows(page)).toHaveCount(3)
    await expect(show.locator(':checked')).toHaveText('Retake queue (1)')
    await chooseFolder(app, button(page, 'Import…'), folderWith({ 's1.wav': wavOf(utterance(6)) }))
    await button(page, 'Import').click()
    await expect(show.locator(':checked')).toHaveText('Retake queue (0)')
    await expect(page.getByRole('heading', { name: 'The retake queue is empty' })).toBeVisible()
  })
})

test('a damaged project is restored from Welcome, with its later takes', async ({ launch }) => {
  const project = await newProject(3)
  const first = await launch({ project })
  await first.close()
  for (const { file } of listBackups(project).slice(0, -1)) rmSync(file)
  truncateSync(join(project, layout.database), 5000)

  const { page } = await launch({ home: first.home })
  await page.getByRole('button', { name: /^project/ }).click()
  const dialog = page.getByRole('dialog', { name: 'Check project' })
  await expect(dialog).toContainText('database is damaged')
  await expectAccessible(page)
  await button(page, 'Restore the backup').click()
  await expect(dialog).toContainText('Verified 3 takes. Found 3 takes again')
  await button(page, 'Close').first().click()
  await page.getByRole('link', { name: /Review/ }).click()
  await expect(rows(page)).toHaveCount(3)
})
