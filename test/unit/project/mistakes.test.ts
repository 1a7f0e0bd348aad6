import { expect, test } from 'vitest'
import { makeMistakes } from '../../support/mistakes/run'

// `npm run bench -- crash` makes five hundred.
test('random mistakes lose no take, and pair none wrongly without saying so', async () => {
  const { faults, warnings } = await makeMistakes(30)
  expect(faults).toEqual([])
  expect(warnings).toBeGreaterThan(5)
})
