import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { probeAudio } from '../../src/main/audio/read'
import { createProject } from '../../src/main/project/create'
import { addReadings, namesIn, type Reading } from '../support/export'
import { folderWith, temporaryFolder } from '../support/folders'
import { recording, wavOf } from '../support/signals'
import { chooseFolder, expect, expectAccessible, test } from '../support/window'

async function projectWith(readings: Reading[]): Promise<string> {
  const project = createProject(join(temporaryFolder(), 'voice'), { language: 'en-US' })
  addReadings(project, readings)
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

  await page.locator('summary', { hasText: 'Clips' }).click()
  await page.getByLabel('Leave out flagged takes').check()
  await expect(page.getByRole('listbox', { name: 'Clips' }).getByRole('option')).toHaveCount(1)
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByText('1 already up to date · 1 left out · 1 old file removed')).toBeVisible()
  expect(existsSync(join(folder, 'wavs', 'two.wav'))).toBe(false)
  await expectAccessible(page)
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
  await page.getByRole('button', { name: 'Back' }).click()
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible()
})
