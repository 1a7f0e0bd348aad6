import { expect, expectAccessible, test } from '../support/window'

test('Welcome offers a start @both', async ({ launch }) => {
  const { page } = await launch()
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible()
  await expectAccessible(page)
})
