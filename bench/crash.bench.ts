import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { crashRepeatedly } from '../test/support/crash'
import { temporaryFolder } from '../test/support/folders'
import { makeMistakes } from '../test/support/mistakes/run'
import { reportMissing } from '../test/support/needs'
import type { FullDiskReport } from './crash/full-disk'
import type { Bench } from './figures'

const measureKills: Bench = async (report) => {
  const { kills, killsWhileSaving, saved, recovered, faults } = await crashRepeatedly(
    Number(process.env.KILLS ?? 1000),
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

const measureMistakes: Bench = async (report) => {
  const { mistakes, warnings, faults } = await makeMistakes(500, Number(process.env.SEED ?? 1))
  for (const fault of faults) console.error(fault)
  report({
    name: `Takes lost or wrongly paired in ${mistakes} mistakes`,
    value: faults.length,
    atMost: 0,
    note: `${warnings} commands refused or warned`
  })
}

/** The disk is a tmpfs in a mount namespace of its own, which needs no privileges and goes with the process. */
const measureFullDisk: Bench = async (report) => {
  if (spawnSync('unshare', ['-rm', 'true']).status !== 0) return void reportMissing('mount namespaces')
  const script = 'mount -t tmpfs -o size=16m none "$1" && exec "$0" --import tsx "$2" "$1"'
  const { stdout } = spawnSync(
    'unshare',
    ['-rm', 'sh', '-c', script, process.execPath, temporaryFolder(), join(__dirname, 'crash/full-disk.ts')],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }
  )
  const { fillings, faults } = JSON.parse(stdout) as FullDiskReport
  for (const fault of faults) console.error(fault)
  report({ name: `Lost audio or failed checks on ${fillings} full disks`, value: faults.length, atMost: 0 })
}

/** `PART=kills`, `mistakes` or `disk` runs one part alone. */
export const run: Bench = async (report) => {
  for (const [name, measure] of Object.entries({
    kills: measureKills,
    mistakes: measureMistakes,
    disk: measureFullDisk
  }))
    if ((process.env.PART ?? name) === name) await measure(report)
}
