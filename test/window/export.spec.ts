import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { probeAudio } from '../../src/main/audio/read'
import { setSensitivity } from '../../src/main/checks/words-findings'
import { createProject } from '../../src/main/project/create'
import { loadEspeak } from '../../src/main/pronunciation/espeak'
import { createScript } from '../../src/main/script/store'
import { addReadings, namesIn, type Reading } from '../support/export'
import { folderWith, temporaryFolder } from '../support/folders'
import { mixed, noise, recording, scaledBy, wavOf } from '../support/signals'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

async function projectWith(readings: Reading[]): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'voice'), { language: 'en-US' })
  addReadings(project, readings)
  // These takes hold no words.
  await setSensitivity(project, 'off')
  await project.close()
  return project.folder
}

test('a take is heard before and after, and the dataset is exported @both', async ({ launch }) => {
  const project = await projectWith([
    { name: 'one', samples: recording(1) },
    { name: 'two', samples: recording(2), flags: ['recovered'] },
    { name: 'three', samples: null }
  ])
  const { page } = await launch({ project, route: '#/export' })
  const after = page.getByRole('group', { name: 'After' })
  await expect(page.getByRole('group', { name: 'Before' })).toContainText('2.00 s · 16,000 Hz')
  await expect(after).toContainText(/1\.3\d s · 22,050 Hz · −23\.0 LUFS/)

  await page.getByRole('radio', { name: 'LJSpeech' }).check()
  await page.getByRole('listbox', { name: 'Clips' }).press('ArrowDown')
  await page.locator('summary', { hasText: 'Audio' }).click()
  await page.getByLabel('Loudness').fill('9')
  await page.getByLabel('Loudness').press('Enter')
  await expect(page.getByRole('alert')).toContainText('Give a number from')
  await page.locator('summary', { hasText: 'Audio' }).click()
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByLabel('Loudness')).toBeFocused()
  expect(existsSync(join(project, 'exports', 'ljspeech'))).toBe(false)
  await page.getByLabel('Loudness').fill('-18')
  await page.getByLabel('Loudness').press('Enter')
  await expect(after).toContainText(/2\.3\d s · 22,050 Hz · −18\.0 LUFS/)
  await page.getByRole('button', { name: 'Play after' }).click()
  await page.getByRole('button', { name: 'Pause after' }).click()

  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByText('Exported 2 clips')).toBeVisible()
  const folder = join(project, 'exports', 'ljspeech')
  expect(namesIn(folder)).toEqual(['metadata.csv', 'report.html', 'wavs/one.wav', 'wavs/two.wav'])
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('−18.0 LUFS')

  await page.reload()
  await expect(page.getByText('Exported 2 clips')).toBeVisible()
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('upsampled')

  await page.locator('summary', { hasText: 'Clips' }).click()
  await page.getByLabel('Leave out flagged takes').check()
  await expect(page.getByText('The last export may be out of date')).toBeVisible()
  await expect(page.getByText('Exporting here removes 1 clip')).toBeVisible()
  await expect(page.getByRole('listbox', { name: 'Clips' }).getByRole('option')).toHaveCount(1)
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByText('1 already up to date · 1 left out · 1 old file removed')).toBeVisible()
  expect(existsSync(join(folder, 'wavs', 'two.wav'))).toBe(false)
  await expectAccessible(page)

  await page.getByRole('radio', { name: 'MaryTTS' }).check()
  await page.locator('summary', { hasText: 'Audio' }).click()
  await expect(page.getByLabel('Loudness')).toBeDisabled()
})

test('wrong takes stay out and lead to Review, and a script has a folder of its own', async ({ launch }) => {
  const project = createProject(join(temporaryFolder(), 'voice'), { language: 'en-US' })
  const texts = ['The ship sails early on Monday morning.', 'Nobody in the town had seen the dog.']
  const { samples, rateHz } = (await loadEspeak('en-US')).synthesize(texts[0])
  const said = mixed(noise(samples.length / rateHz + 1, rateHz, -70), rateHz, [0.5, scaledBy(samples, -6)])
  addReadings(
    project,
    texts.map((text, at) => ({ name: `s${at}`, text, rateHz, samples: said }))
  )
  createScript(project, 'extra')
  await project.close()
  const { page } = await launch({ project: project.folder, route: '#/export' })
  await page.getByRole('link', { name: /^Corpus/ }).click()
  await page.getByRole('heading', { name: 'Corpus' }).waitFor()
  await page.getByRole('link', { name: /^Export/ }).click()
  await expect(page.getByText('2 with unchecked words')).toBeVisible()
  // The page itself leaves, for a screen that it has loaded, because so short an export could end before a click.
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('main .job')) return
      observer.disconnect()
      location.hash = '#/corpus'
    })
    observer.observe(document.body, { childList: true, subtree: true })
  })
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await page.getByText('The export of 1 clip has finished').waitFor({ timeout: 60_000 })
  await page.getByRole('link', { name: /^Export/ }).click()
  await expect(page.getByText('Exported 1 clip')).toBeVisible()
  expect(namesIn(join(project.folder, 'exports', 'piper', 'wav'))).toEqual(['s0.wav'])
  await expect(page.getByText('1 take does not say its text, and is left out')).toBeVisible()
  await expect(page.getByRole('link', { name: /^Export/ })).toContainText('1 clip ready')

  await page.getByRole('combobox', { name: 'Script' }).selectOption({ label: 'main' })
  await expect(page.getByRole('group', { name: 'Export to' })).toContainText('piper-script-main')
  await page.locator('summary', { hasText: 'Clips' }).click()
  await page.getByLabel('Shortest clip').fill('60')
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByRole('alert')).toContainText('There is nothing to export')

  await page.getByRole('button', { name: 'Show in Review' }).click()
  await expect(page.getByRole('main')).toContainText(texts[1])
  await expect(page.getByRole('main')).not.toContainText(texts[0])
})

test('an export outlasts a reload, is not cancelled unasked, and says how it ended', async ({ launch }) => {
  const project = await projectWith(Array.from({ length: 200 }, (_, at) => ({ name: `s${at}` })))
  const { page } = await launch({ project, route: '#/export' })
  // Settings that take the better part of a minute, and measure every clip before they write one.
  await page.locator('summary', { hasText: 'Audio' }).click()
  await page.getByLabel('Sample rate').selectOption({ label: 'Other…' })
  await page.getByLabel('Other rate').fill('191999')
  await page.getByLabel('Silence at each end').fill('10')
  await page.getByRole('group', { name: 'High-pass filter' }).getByLabel('Or length').fill('131073')
  await page.getByRole('combobox', { name: 'Level' }).selectOption('session')
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await page.getByRole('button', { name: 'Stop: Exporting' }).waitFor()
  await page.reload()
  await page.getByRole('button', { name: /^Project menu/ }).click()
  await page.getByRole('menuitem', { name: 'Close project' }).click()
  await page.getByRole('button', { name: 'Stay in this project' }).click()
  await page.getByRole('button', { name: /^Project menu/ }).click()
  await page.getByRole('menuitem', { name: 'Close project' }).click()
  await page.getByRole('button', { name: 'Cancel it and leave' }).click()
  await expect(page.getByText('Exporting was cancelled. Its folder is as it was.')).toBeVisible()
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible()
  expect(existsSync(join(project, 'exports', 'piper'))).toBe(false)
})

test('a folder is converted with no project', async ({ launch }) => {
  const sound = wavOf(recording())
  const input = folderWith({ 'w1.wav': sound, 'w1a.wav': sound, 'w2.WAV': sound, 'w3.wav': 'not audio' })
  const app = await launch({ route: '#/convert' })
  const { page } = app
  await chooseFolder(app, page.getByRole('button', { name: 'Choose folder…' }), input)
  await expect(page.getByText('3 files · 1 earlier take left out')).toBeVisible()
  await page.getByLabel('Sample rate').selectOption({ label: '8,000 Hz' })
  await page.getByLabel('File type').selectOption('flac')
  await expect(page.getByRole('group', { name: 'After' })).toContainText('8,000 Hz')
  await page.getByRole('button', { name: 'Convert', exact: true }).click()

  await expect(page.getByText('Converted 2 files')).toBeVisible()
  await expect(page.getByRole('list', { name: '1 file failed' })).toContainText('w3.wav')
  const folder = (await page.getByRole('group', { name: 'Convert to' }).locator('bdi').textContent())!
  expect(namesIn(folder)).toEqual(['w1.flac', 'w2.flac'])
  expect(await probeAudio(join(folder, 'w1.flac'))).toMatchObject({ container: 'flac', rateHz: 8000 })
  await expectAccessible(page)

  const namesake = join(folderWith({ [`${basename(input)}/w1.wav`]: wavOf(recording(0.5)) }), basename(input))
  await chooseFolder(app, page.getByRole('button', { name: 'Choose folder…' }), namesake)
  await expect(page.getByRole('group', { name: 'Convert to' })).toContainText(`${folder}-2`)
  await expect(page.getByText('Converted 2 files')).toBeHidden()
  await page.getByRole('button', { name: 'Back' }).click()
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible()
})
