import { crashRepeatedly } from '../test/support/crash'
import type { Bench } from './figures'

export const run: Bench = async (report) => {
  const { kills, killsWhileSaving, saved, recovered, faults } = await crashRepeatedly(
    100,
    Number(process.env.SEED ?? 1)
  )
  for (const fault of faults) console.error(fault)
  report({
    name: `Lost audio or failed checks in ${kills} kills`,
    value: faults.length,
    atMost: 0,
    note: `${killsWhileSaving} kills fell while saving; ${saved} takes saved, ${recovered} recovered`
  })
}
