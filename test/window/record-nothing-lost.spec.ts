import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  locate,
  microphoneFile,
  microphoneRateHz as rateHz,
  projectWithPrompts,
  roomNoise,
  samplesOf,
  takesOf
} from '../support/booth'
import { heardSeconds, microphoneIsOpen, openRecord, phase } from '../support/booth-page'
import { bluethroat } from '../support/cli'
import { type App, ended, type LaunchOptions } from '../support/launch'
import { expect, expectNoLoss, test } from '../support/window'

/** Starts a take, and returns a second into it. `expectKept` checks that what had been heard is now a take. */
async function midTake(launch: (options: LaunchOptions) => Promise<App>) {
  const microphone = await microphoneFile(roomNoise(60 * rateHz, -30))
  const project = await projectWithPrompts(['A sentence.', 'Another one.'])
  const app = await launch({ project, microphone: microphone.path })
  await app.page.evaluate(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices)
    navigator.mediaDevices.getUserMedia = async (constraints) => (window.stream = await open(constraints))
    location.hash = '#/record'
  })
  await microphoneIsOpen(app.page)
  await app.page.keyboard.press('Space')
  await heardSeconds(app.page, 1)
  const folder = join(project, 'capturing')
  const secondsOnDisk = () =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.wav'))
      .map((name) => statSync(join(folder, name)).size / 8 / rateHz)[0] ?? 0
  await expect.poll(secondsOnDisk).toBeGreaterThan(1.01)

  async function expectKept() {
    await expect.poll(() => takesOf(project).length).toBe(1)
    const [take] = takesOf(project)
    const samples = await samplesOf(take)
    expect(take.flags).toContain('recovered')
    expect(samples.length).toBeGreaterThan(rateHz)
    expect(locate(samples, microphone.channels[0])).toBeGreaterThanOrEqual(0)
    expect(bluethroat(['check', project]).status).toBe(0)
  }
  return { app, page: app.page, project, expectKept }
}

test('after kill -9 the next start recovers the take, and says so @desktop', async ({ launch }) => {
  const { app, project, expectKept } = await midTake(launch)
  app.process.kill('SIGKILL')
  await ended(app.process)
  const { page } = await launch({ project, route: '#/record' })
  await expect(page.getByRole('main').getByText(/stopped unexpectedly during a take of p1/)).toBeVisible()
  await expectKept()
})

test('closing the window keeps the take @desktop', async ({ launch }) => {
  const { app, expectKept } = await midTake(launch)
  await app.electron!.evaluate(
    ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close())
  )
  await ended(app.process)
  await expectKept()
})

test('a crashed window keeps the take @desktop', async ({ launch }) => {
  const { app, expectKept } = await midTake(launch)
  const rendererPid = await app.electron!.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getOSProcessId()
  )
  process.kill(rendererPid, 'SIGKILL')
  await expectKept()
  const shownText = () =>
    app.electron!.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText')
    )
  await expect.poll(shownText).toMatch(/window closed or crashed during a take of p1/)
})

test('reloading the tab keeps the take', async ({ launch }) => {
  const { page, expectKept } = await midTake(launch)
  await page.reload()
  await expect(page.getByRole('main').getByText(/window closed or crashed during a take of p1/)).toBeVisible()
  await expectKept()
})

test('an unplugged microphone keeps the take, and works again when it is back', async ({ launch }) => {
  const { page, expectKept } = await midTake(launch)
  // Ending the track is all that a page sees of an unplugged device.
  await page.evaluate(() => window.stream.getTracks()[0].stop())
  await expect(page.getByRole('alert')).toContainText('The microphone was disconnected')
  await expect(page.getByText(/disconnected during a take of p1/)).toBeVisible()
  await phase(page, 'idle')
  await expectKept()
  await page.getByRole('button', { name: 'Try again' }).click()
  await microphoneIsOpen(page)
})

test('audio that is lost while the window is frozen is flagged, to the millisecond @real-time', async ({
  launch
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot stop a process')
  const microphone = await microphoneFile(roomNoise(90 * rateHz, -30))
  const project = await projectWithPrompts(['A sentence.'])
  const { page } = await openRecord(launch, { project, microphone: microphone.path })
  const browser = await page.context().browser()!.newBrowserCDPSession()
  const { processInfo } = await browser.send('SystemInfo.getProcessInfo')
  const signal = (name: string) =>
    processInfo.forEach(({ type, id }) => type === 'renderer' && process.kill(id, name))
  await page.keyboard.press('Space')
  await heardSeconds(page, 1)
  // The audio service holds about a second for a process that does not read.
  signal('SIGSTOP')
  await sleep(2500)
  signal('SIGCONT')
  await heardSeconds(page, 4)
  await page.keyboard.press('Space')
  await phase(page, 'idle')

  const [take] = takesOf(project)
  const samples = await samplesOf(take)
  const [start, end] = [samples.subarray(0, 4000), samples.subarray(-4000)].map((part) =>
    locate(part, microphone.channels[0])
  )
  const lostMs = ((end + 4000 - start - samples.length) / rateHz) * 1000
  expect(lostMs).toBeGreaterThan(0)
  await expectNoLoss(() => expect(parseInt(take.details.dropout)).toBeCloseTo(lostMs, -1))
})
