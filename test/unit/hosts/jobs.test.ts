import * as fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import type { JobEnding } from '../../../src/common/contracts/jobs'
import { Studio } from '../../../src/main/studio/studio'
import { takePath } from '../../../src/main/takes/files'
import { addReadings } from '../../support/export'
import { folderWith, temporaryFolder } from '../../support/folders'
import { studioWithProject, temporaryPlaces } from '../../support/studio'

describe('a job', () => {
  it('that ends while its page is reloading is reported to the next page', async () => {
    const studio = new Studio({ hasWindow: false, places: temporaryPlaces() })
    const page = studio.connect()
    const inputs = [[folderWith({ 'a.wav': 'no audio' })], [temporaryFolder()]]
    const sent = inputs.map((paths) => page.send('convert.run', { inputs: paths, folder: temporaryFolder() }))
    page.close()
    await Promise.all(sent)

    const heard: JobEnding[] = []
    studio.connect((name, payload) => name === 'jobEnded' && heard.push(payload as JobEnding))
    expect(heard.sort((a, b) => a.id - b.id)).toMatchObject([
      { outcome: 'done', isClean: false, isOrphan: true, message: expect.stringMatching(/0 files.*a\.wav/) },
      { outcome: 'failed', isOrphan: true, message: expect.stringContaining('holds no audio') }
    ])
  })

  it('keeps its result until the project closes, and knows when that is out of date', async () => {
    const { studio, project, call } = await studioWithProject()
    const endings: JobEnding[] = []
    studio.on('jobEnded', (ending) => endings.push(ending))
    const takes = addReadings(project, [{ name: 'a' }, { name: 'b' }])
    fs.rmSync(takePath(project, takes[1]))
    const input = { format: 'wav', folder: temporaryFolder() } as const
    const lastRun = () => call('jobs.lastRun', { command: 'export.run' })

    const stopped = call('export.run', input)
    studio.workspace.jobs.cancelAll()
    await expect(stopped).rejects.toThrow('Cancelled')
    const result = await call('export.run', input)
    await call('check.takes')
    expect(endings).toMatchObject([
      { outcome: 'cancelled', message: 'Exporting was cancelled. Its folder is as it was.' },
      {
        outcome: 'done',
        isClean: false,
        isOrphan: false,
        message: expect.stringMatching(/1 clip.*b: .*missing/)
      },
      {
        outcome: 'done',
        isClean: false,
        message: expect.stringMatching(/^Verifying takes .* 1 problem.*missing/)
      }
    ])

    await call('export.run', input)
    expect(await lastRun()).toMatchObject({ input, result: { exported: result.exported }, isOutdated: false })
    await call('takes.trash', { takes: [takes[0].id], trashed: true })
    expect(await lastRun()).toMatchObject({ isOutdated: true })
    await call('project.close')
    expect(await lastRun()).toBeNull()
  })
})
