import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { projectWithPrompts, roomNoise, samplesOf, takesOf } from '../../support/booth'
import { bluethroat } from '../../support/cli'
import { crashRepeatedly } from '../../support/crash'
import { temporaryFolder } from '../../support/folders'
import { ended, startServe } from '../../support/launch'
import { lacks } from '../../support/needs'
import { connectTo } from '../../support/socket-client'

// `npm run bench -- crash` runs a thousand kills.
test('kill -9 while recording or saving loses no audio, and check passes', async () => {
  const report = await crashRepeatedly(6)
  expect(report.faults).toEqual([])
  expect(report.saved).toBeGreaterThan(0)
})

async function recordingServer() {
  const project = await projectWithPrompts(['A sentence.'])
  const { server, url } = await startServe(project)
  onTestFinished(() => void server.kill('SIGKILL'))
  const { call } = await connectTo(url)
  const id = randomUUID()
  await call('capture.begin', {
    id,
    prompt: 1,
    speaker: 1,
    device: 'Test',
    format: { rateHz: 48_000, channels: 1 }
  })
  const second = roomNoise(48_000, -30)
  return { project, server, call, id, appendSecond: () => call('capture.append', { id, channels: [second] }) }
}

test('check, backup and a second server leave the take being recorded alone', async () => {
  const { project, call, id, appendSecond } = await recordingServer()
  await appendSecond()
  bluethroat(['check', project])
  expect(bluethroat(['backup', project, join(temporaryFolder(), 'copy.zip')]).status).toBe(0)
  await expect(startServe(project)).rejects.toThrow(/open in another/)
  await appendSecond()
  expect((await call('capture.finish', { id })).take).toMatchObject({ frames: 96_000, number: 1 })
  expect(takesOf(project).map(({ flags }) => flags.includes('recovered'))).toEqual([false])
})

test.skipIf(process.platform !== 'linux' || lacks('prlimit'))(
  'a disk that takes no more keeps what was captured, and says so',
  async () => {
    const { project, server, call, id, appendSecond } = await recordingServer()
    for (let seconds = 0; seconds < 10; seconds++) await appendSecond()
    execFileSync('prlimit', [`--pid=${server.pid}`, '--fsize=2000001'])
    await expect(appendSecond()).rejects.toThrow(/Free some space/)
    const { take, interruption } = await call('capture.finish', { id })
    expect(take?.flags).toContain('recovered')
    expect(interruption).toMatch(/disk was full.*10 s were kept/)
    server.kill()
    await ended(server)
    expect(await samplesOf(takesOf(project)[0])).toHaveLength(Math.floor((2_000_001 - 44) / 4))
    expect(bluethroat(['check', project]).status).toBe(0)
  }
)
