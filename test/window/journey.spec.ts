import { mainJourney } from '../support/journey'
import { expect, test } from '../support/window'

test('text in, script out, record, export, quit and continue @both', ({ launch }) => mainJourney(launch))

// At 200% zoom, a window of 1024 × 640 has this many CSS pixels.
test('the same by keyboard alone, in a small window at 200% zoom', ({ launch }) =>
  mainJourney(launch, { byKeyboard: true, size: { width: 512, height: 320 } }))

test('a newcomer with no microphone gets from Welcome to an export', async ({ launch }) => {
  const { page } = await launch({ microphone: 'absent' })
  await page.getByRole('button', { name: 'Try the demo' }).click()
  await page.getByRole('link', { name: /^Review/ }).click()
  await expect(page.getByText('Synthetic', { exact: true }).first()).toBeVisible()
  await page.getByRole('link', { name: /^Export/ }).click()
  await page.getByRole('button', { name: 'Export', exact: true }).click()
  await expect(page.getByText('Exported 30 clips')).toBeVisible()
})
