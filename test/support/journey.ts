import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, type Locator, type Page } from '@playwright/test'
import { readWavHeader } from '../../src/main/audio/wav/header'
import { busyMicrophone, locate, samplesOf, takesOf } from './booth'
import { heardSeconds, prompt, recordByKey, verdict } from './booth-page'
import { bluethroatJson } from './cli'
import { temporaryFile, temporaryFolder } from './folders'
import type { App, LaunchOptions } from './launch'
import { chooseFiles, dropFiles, saveAs } from './window'

export interface JourneyOptions {
  /** Whether the mouse stays unused. */
  byKeyboard?: boolean
  size?: LaunchOptions['size']
  /** False where the test cannot answer a native dialog, as in the packaged app. */
  savesScript?: boolean
}

const sentences = resolve(__dirname, '../../resources/demo-sentences.txt')

async function tabTo(page: Page, control: Locator): Promise<void> {
  await expect(control).toBeEnabled()
  for (let presses = 0; presses < 120; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return
    await page.keyboard.press('Tab')
  }
  throw new Error(`Tab never reaches ${control}`)
}

/** The ways of working a control, by mouse or by keyboard alone. */
function hands(page: Page, byKeyboard: boolean) {
  const withKey = (key: string) => (control: Locator) => ({
    click: () => (byKeyboard ? tabTo(page, control).then(() => page.keyboard.press(key)) : control.click())
  })
  const button = (name: string) => withKey('Enter')(page.getByRole('button', { name }).first())
  return {
    button,
    /** Tab stops at one row of a list, and the arrow keys move between rows. */
    async tick(box: Locator, arrow?: string) {
      if (byKeyboard && arrow) await page.keyboard.press(arrow)
      await withKey('Space')(box).click()
    },
    open: (section: string) => withKey('Enter')(page.locator('summary', { hasText: section })).click(),
    go: (stage: string) =>
      withKey('Enter')(
        page.getByRole('navigation').getByRole('link', { name: new RegExp(`^${stage}`) })
      ).click(),
    async type(field: Locator, text: string) {
      await (byKeyboard ? tabTo(page, field) : field.click())
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.type(text)
    },
    /** Tab stops at a group's chosen radio button, and the arrow keys move on from there. */
    async choose(name: string) {
      const radio = page.getByRole('radio', { name })
      if (!byKeyboard) return radio.check()
      await tabTo(page, page.locator(`input[name="${await radio.getAttribute('name')}"]:checked`))
      for (let presses = 0; presses < 12 && !(await radio.isChecked()); presses++)
        await page.keyboard.press('ArrowRight')
      await expect(radio).toBeChecked()
    }
  }
}

/** The main job from end to end: a new project, text in, script out, record, export, quit and continue. */
export async function mainJourney(
  launch: (options: LaunchOptions) => Promise<App>,
  options: JourneyOptions = {}
) {
  const { byKeyboard = false, size, savesScript = true } = options
  const microphone = await busyMicrophone()
  const app = await launch({ microphone: microphone.path, size })
  const { page, home } = app
  const { button, tick, open, go, type, choose } = hands(page, byKeyboard)
  const project = join(home, 'projects', 'Моя_voice')
  const rail = page.getByRole('navigation')

  await button('New project').click()
  await type(page.getByRole('textbox', { name: 'Name' }), 'Моя voice')
  await type(page.getByLabel('Search languages'), 'en-gb')
  await expect(page.getByRole('listbox', { name: 'Language' })).toHaveValue('en-GB')
  await button('Create project').click()

  const files = [
    sentences,
    temporaryFile('more.txt', 'Dr. Hale rowed home. The baby laughed whenever the puppet sneezed.')
  ]
  if (byKeyboard) await chooseFiles(app, button('Add files'), files)
  else await dropFiles(app, page.getByRole('heading', { name: 'Add some text' }), files)
  await expect(rail).toContainText('308 sentences')

  await go('Script')
  await choose('Sentences')
  await type(page.getByLabel('Number of sentences'), '8')
  await button('Select script').click()
  await expect(rail).toContainText('8 prompts')
  const [{ name: scriptName }] = bluethroatJson('script', 'list', project)
  const script = () => bluethroatJson('script', 'show', project, scriptName)
  const { prompts: first, coverage } = script()
  await expect(page.getByRole('region', { name: 'Size and coverage' })).toContainText(
    `${coverage.diphones.covered} of`
  )

  const unwanted = (index: number) => page.getByRole('checkbox', { name: `Unwanted: ${first[index].id}` })
  await tick(unwanted(0))
  await tick(unwanted(1), 'ArrowDown')
  await expect(rail).toContainText('6 prompts')
  await tick(unwanted(1))
  await expect
    .poll(() => script().prompts.filter((one) => one.unwanted))
    .toMatchObject([{ text: first[0].text }])
  await expect(rail).toContainText('7 prompts')
  const reduced = script().coverage.diphones.covered
  await button('Top up').click()
  await expect(rail).not.toContainText('7 prompts')
  const toppedUp = script()
  const wanted = toppedUp.prompts.filter((one) => !one.unwanted)
  expect(toppedUp.coverage.diphones.covered).toBeGreaterThan(reduced)
  expect(wanted.map((one) => one.text)).not.toContain(first[0].text)
  if (savesScript) {
    const file = join(temporaryFolder(), 'script.txt')
    await saveAs(app, button('Save as text'), file)
    await expect
      .poll(() => existsSync(file) && readFileSync(file, 'utf8'))
      .toBe(wanted.map(({ id, text }) => `${id} ${text}\n`).join(''))
  }

  await go('Record')
  await expect(prompt(page)).toHaveText(wanted[0].text)
  await expect(page.getByRole('button', { name: 'Record', exact: true })).toBeEnabled()
  await recordByKey(page, 1)
  await page.keyboard.press('p')
  await expect(page.getByRole('button', { name: 'Stop playing' })).toBeVisible()
  await page.keyboard.press('r')
  await heardSeconds(page, 1)
  await page.keyboard.press('Space')
  await expect(verdict(page)).toContainText('Take 2 is saved')
  const takes = takesOf(project)
  expect(takes.map((take) => [take.prompt, take.number])).toEqual([
    [wanted[0].id, 1],
    [wanted[0].id, 2]
  ])
  expect(locate(await samplesOf(takes[0]), microphone.channels[0])).toBeGreaterThanOrEqual(0)
  const raw = takes.map((take) => readFileSync(take.file))

  await go('Export')
  await choose('LJSpeech')
  // The microphone played a buzz, which does not say the prompt.
  await open('Clips')
  await tick(page.getByRole('checkbox', { name: 'Leave out takes that do not say their text' }))
  await button(/^Export$/).click()
  // The verdict on the last take's words may come later still, and the notice then says so.
  await expect(page.getByText(/Exported 1 clip|The last export may be out of date/)).toBeVisible()
  const dataset = join(project, 'exports', 'ljspeech')
  expect(readFileSync(join(dataset, 'metadata.csv'), 'utf8')).toBe(
    `${wanted[0].id}|${wanted[0].text}|${wanted[0].text}\n`
  )
  expect(
    readdirSync(join(dataset, 'wavs')).map((name) => readWavHeader(join(dataset, 'wavs', name)))
  ).toMatchObject([{ rateHz: 22_050, channelCount: 1, bits: 16 }])
  expect(takes.every((take, index) => readFileSync(take.file).equals(raw[index]))).toBe(true)

  await go('Record')
  await expect(prompt(page)).toBeVisible()
  await app.close()
  const again = await launch({ home, size })
  await expect(prompt(again.page)).toHaveText(wanted[1].text)
  await expect(again.page.getByRole('navigation')).toContainText(`1 of ${wanted.length} recorded`)
  await again.close()
}
