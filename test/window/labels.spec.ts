import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { resample } from '../../src/main/audio/resample'
import { microphoneFile, microphoneRateHz, perform, projectWithPrompts, roomNoise } from '../support/booth'
import { openRecord, phase, prompt, verdict } from '../support/booth-page'
import { bluethroatJson, initProject } from '../support/cli'
import { folderWith } from '../support/folders'
import { datasetOf, reading } from '../support/readings'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

const written = 'Please bring the heavy wooden ladder inside.'
const said = 'Please bring the inside.'

async function fromMenu(page: Page, item: string) {
  await page.getByRole('button', { name: 'More actions' }).click()
  await page.getByRole('menuitem', { name: item }).click()
}

async function timesOf(label: Locator) {
  return (await label.getAttribute('aria-label'))!.match(/\d+\.\d+/g)!.map(Number)
}

test('a misread is underlined in Review, and a dragged boundary outlasts a new text and training', async ({
  launch
}) => {
  const project = initProject()
  bluethroatJson(
    'takes',
    'import',
    project,
    await datasetOf(['Several farmers sell melons near the river.', [written, said]])
  )
  const { page } = await launch({ project, route: '#/review' })
  await fromMenu(page, 'Check all takes')
  await expect(page.getByText('Every take is checked.')).toBeVisible({ timeout: 90_000 })
  await page.getByRole('listbox', { name: 'Takes' }).getByRole('option').first().click()
  await expect(page.locator('mark')).toContainText('heavy wooden ladder')
  await expectAccessible(page)

  const words = page.getByRole('toolbar', { name: 'Words' })
  const please = words.getByRole('button', { name: /^Please/ })
  await please.click()
  await expect(page.locator('.waveform > .cursor')).toBeAttached()

  const [start] = await timesOf(please)
  const box = (await please.boundingBox())!
  await page.mouse.move(box.x, box.y + 10)
  await page.mouse.down()
  await page.mouse.move(box.x - 40, box.y + 10, { steps: 4 })
  await page.mouse.up()
  await expect(page.getByText('1 boundary corrected')).toBeVisible()
  const [dragged] = await timesOf(please)
  expect(start - dragged).toBeGreaterThan(0.05)
  expect((await timesOf(page.getByRole('toolbar', { name: 'Phones' }).getByRole('button').first()))[0]).toBe(
    dragged
  )

  const [, end] = await timesOf(please)
  await please.press('Shift+ArrowRight')
  await expect(page.getByText('2 boundaries corrected')).toBeVisible()
  expect((await timesOf(please))[1]).toBeCloseTo(end + 0.005, 2)

  await fromMenu(page, 'Misreads and labels')
  await page.getByRole('radio', { name: 'Off' }).check()
  await expect(page.locator('mark')).toHaveCount(0)
  await page.getByRole('radio', { name: 'Normal' }).check()
  await page.getByRole('button', { name: 'Train and align again' }).click()
  await expect(page.getByText('Every take is aligned again.')).toBeVisible({ timeout: 90_000 })
  await page.getByRole('button', { name: 'Done' }).click()
  await expect(page.locator('mark')).toHaveCount(1)

  await page.getByRole('button', { name: 'Correct the text' }).first().click()
  await page.getByLabel('What was really said').fill(said)
  await page.keyboard.press('Enter')
  await expect(words.getByRole('button')).toHaveText(['Please', 'bring', 'the', 'inside'])
  await expect(page.locator('mark')).toHaveCount(0)
  expect((await timesOf(please))[0]).toBe(dragged)
  await page.getByRole('button', { name: 'Reset', exact: true }).click()
  await expect.poll(async () => (await timesOf(please))[0]).toBeCloseTo(start, 1)
})

test('hands-free underlines a misread and asks again, until it is dismissed or corrected @both @real-time', async ({
  launch
}) => {
  const { samples, rateHz } = await reading(said)
  const performance = perform(
    microphoneRateHz,
    [2, resample(samples, rateHz, microphoneRateHz), 1],
    roomNoise(microphoneRateHz, -62)
  )
  // On a busy machine the booth moves on without the first verdicts, so every prompt has the same words.
  const project = await projectWithPrompts(Array(20).fill(written))
  const microphone = (await microphoneFile(performance.samples)).path
  const { page } = await openRecord(launch, { project, microphone, loopMicrophone: true })
  await page.getByRole('radio', { name: 'Hands-free' }).check()
  await page.keyboard.press('Space')
  await expect(verdict(page)).toContainText(
    /Misread. Please read it again.*heavy wooden ladder” was not heard/,
    { timeout: 90_000 }
  )
  await expect(prompt(page).locator('mark')).toContainText('heavy wooden ladder')
  await page.keyboard.press('Escape')
  await phase(page, 'idle')
  await page.getByRole('button', { name: 'Dismiss', exact: true }).click()
  await expect(prompt(page).locator('mark')).toHaveCount(0)

  await page.getByRole('button', { name: 'Undo' }).click()
  await page.getByRole('button', { name: 'Correct text' }).click()
  await page.getByRole('textbox', { name: 'Text' }).fill(said)
  await page.keyboard.press('Enter')
  await expect(prompt(page)).toHaveText(said)
  await expect(verdict(page)).not.toContainText('Misread')
})

test('mismatches between unit labels and features are listed, to fix or skip', async ({ launch }) => {
  const lab = (phones: string) =>
    `#\n${phones
      .split(' ')
      .map((phone, at) => `${(at + 1) / 5} 125 ${phone}\n`)
      .join('')}`
  const phones = { good: 's iː pau', renamed: 'pau s uː pau', longer: 'pau s t iː pau', hopeless: 'pau m' }
  const folder = folderWith(
    Object.fromEntries(
      Object.entries(phones).flatMap(([name, labels]) => [
        [`ehmm/lab/${name}.lab`, lab(labels)],
        [`text/${name}.txt`, 'See.']
      ])
    )
  )
  const project = initProject()
  const app = await launch({ project, route: '#/review' })
  const { page } = app
  await fromMenu(page, 'MaryTTS unit labels')
  await chooseFolder(app, page.getByRole('button', { name: 'Choose the folder…' }), folder)
  await page.getByRole('button', { name: 'Write', exact: true }).click()
  await expect(page.getByText('3 mismatches to fix or skip')).toBeVisible({ timeout: 90_000 })
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Skip this one' }).click()
  await expect(page.getByText('Unit 2 is “t” in the labels but “iː” in the features.')).toBeVisible()
  const labels = page.getByLabel('Unit labels of longer')
  await labels.fill((await labels.inputValue()).replace(/^.* t\n/m, ''))
  await page.getByRole('button', { name: 'Save and check' }).click()
  await page.getByRole('button', { name: 'Change to “iː”' }).click()
  await expect(page.getByText('No mismatch remains')).toBeVisible()
  const [out] = readdirSync(join(project, 'exports'))
  expect(readFileSync(join(project, 'exports', out, 'basenames.lst'), 'utf8')).toBe('good\nlonger\nrenamed\n')
})
