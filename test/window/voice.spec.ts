import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { bluethroatJson } from '../support/cli'
import { temporaryFolder } from '../support/folders'
import { chooseFolder, expect, expectAccessible, saveAs, test } from '../support/window'

test("the demo's takes become a voice that speaks, asks for more, and gives HTS data", async ({ launch }) => {
  test.slow()
  const project = join(temporaryFolder(), 'demo')
  bluethroatJson('demo', project)
  const app = await launch({ project, route: '#/voice' })
  const { page } = app
  const button = (name: string | RegExp) => page.getByRole('button', { name })

  await button('Build voice').click()
  await expect(page.getByRole('list', { name: 'Steps of the last build' }).getByRole('listitem')).toHaveCount(
    6,
    { timeout: 90_000 }
  )
  await expect(page.getByText('From synthetic takes')).toBeVisible()

  const text = page.getByRole('textbox', { name: 'Text to speak' })
  await text.fill('…')
  await text.press('Enter')
  await expect(page.getByRole('alert')).toContainText('no word that can be pronounced')
  await text.fill('A huge beige zebra enjoys <b>usual</b> voyages through the jungle.')
  await text.press('Enter')
  await expect(page.getByText(/in \d+ stretches from \d+ takes/)).toBeVisible()
  await expect(page.getByText(/\d+ missing diphones/)).toBeVisible()
  await button(/^Hear it in the take/)
    .first()
    .click()
  await expectAccessible(page)

  const saved = join(temporaryFolder(), 'preview.wav')
  await saveAs(app, button('Save as WAV…'), saved)
  await expect.poll(() => existsSync(saved)).toBe(true)
  expect(bluethroatJson('inspect', saved).seconds).toBeGreaterThan(2)

  await button('Add sentences that mend these').click()
  await expect(page.getByText(/Added \d+ sentences? to/)).toBeVisible()
  await button('Undo').click()
  await expect(button('Add sentences that mend these')).toBeVisible()

  await page.getByText('MaryTTS and HTS files').click()
  await button('Write HTS data').click()
  await expect(page.getByText(/^\*\/\w+_%+_\*$/)).toBeVisible({ timeout: 60_000 })
  await expectAccessible(page)
  const folder = await page
    .getByRole('group', { name: 'HTS folder' })
    .locator('[title]')
    .getAttribute('title')
  await chooseFolder(app, button('Import folder…'), folder!)
  await expect(page.getByText(/Imported [1-9]\d* takes/)).toBeVisible({ timeout: 60_000 })
  await expect(page.getByText('Spoken by default.')).toBeVisible()
})
