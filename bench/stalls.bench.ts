import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
// The product loads this on demand from its build. Here that would also time its compiling.
import '../src/main/export/dataset'
import { Studio } from '../src/main/studio/studio'
import { findLostTakes } from '../src/main/takes/lost-takes'
import { temporaryFolder } from '../test/support/folders'
import { type Bench, secondsOf } from './figures'

/** Audio passes through the main thread, so no command may hold it for long. */
const longestStallMs = 100

export const run: Bench = async (report) => {
  const home = temporaryFolder()
  const studio = new Studio({ hasWindow: true, places: { settings: home, projects: home } })
  const { call } = studio.connect()
  const folder = join(home, 'project')
  // Made here, its garbage would take seconds to collect, and pass for a stall.
  execFileSync(process.execPath, [...process.execArgv, join(__dirname, 'make-large-project.ts'), folder])
  studio.workspace.grants.add(folder)
  await call('project.open', { folder })

  async function measure(name: string, work: () => Promise<unknown>): Promise<void> {
    let [lastTick, longestMs] = [performance.now(), 0]
    const ticking = setInterval(() => {
      const now = performance.now()
      longestMs = Math.max(longestMs, now - lastTick)
      lastTick = now
    }, 1)
    const note = `${(await secondsOf(work)).toFixed(1)} s in all`
    await setTimeout(5)
    clearInterval(ticking)
    report({
      name: `Longest stall: ${name}`,
      value: longestMs,
      unit: 'ms',
      atMost: longestStallMs,
      note
    })
  }

  try {
    const take = (await call('takes.list'))[3].id
    const options = { format: 'ljspeech', validationPercent: 5, audio: { level: 'session' } } as const
    const exported = join(folder, 'exports', 'dataset')
    const converted = join(folder, 'exports', 'converted')
    await measure('outline an export of 20,000 takes', () => call('export.outline', options))
    await measure('preview, levelled by session', () => call('export.preview', { take, options }))
    await measure('export', () => call('export.run', { ...options, folder: exported }))
    await measure('export again', () => call('export.run', { ...options, folder: exported }))
    await measure('convert its 5,000 clips', () =>
      call('convert.run', { inputs: [join(exported, 'wavs')], folder: converted })
    )
    await measure('list the speakers’ voices', () => call('voice.speakers'))
    studio.workspace.openProject!.db.prepare('DELETE FROM takes WHERE id > ?').run(11_000)
    await measure('find 9,000 lost takes again', () => findLostTakes(studio.workspace.openProject!))
    const rows = await call('takes.list')
    const takes = rows.map(({ id }) => id)
    const retakes = rows.map(({ prompt, speaker }) => ({ prompt, speaker }))
    await measure('queue 20,000 retakes', () => call('takes.queueRetakes', { retakes }))
    await measure('trash 20,000 takes', () => call('takes.trash', { takes }))
    await measure('restore them', () => call('takes.trash', { takes, trashed: false }))
    await call('takes.trash', { takes })
    await measure('empty the trash', () => call('takes.emptyTrash'))
  } finally {
    await studio.close()
  }
}
