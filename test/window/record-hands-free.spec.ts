import {
  atLevel,
  locate,
  microphoneFile,
  microphoneRateHz as rateHz,
  perform,
  projectWithPrompts,
  realNoise,
  realSentences,
  roomNoise,
  samplesOf,
  type Sentence,
  takesOf
} from '../support/booth'
import { phase, prompt, verdict } from '../support/booth-page'
import type { App, LaunchOptions } from '../support/launch'
import { lacks } from '../support/needs'
import { expect, expectNoLoss, test } from '../support/window'

test.skip(() => lacks('shared'), 'needs ../shared')

/** Presses Space once, and leaves the rest to the file. */
async function readAloud(
  launch: (options: LaunchOptions) => Promise<App>,
  texts: string[],
  readings: Float32Array[],
  noise: Float32Array,
  pauseSeconds = 2
) {
  const { samples, spans } = perform(
    rateHz,
    [1.5, ...readings.flatMap((reading) => [reading, pauseSeconds]), 30],
    noise
  )
  const microphone = await microphoneFile(samples)
  const project = await projectWithPrompts(texts)
  const { page } = await launch({ project, microphone: microphone.path })
  // The file starts to play when the input opens, so the input is held back until the booth is ready for it.
  await page.evaluate(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices)
    const pressed = new Promise((resolve) => addEventListener('keydown', resolve))
    navigator.mediaDevices.getUserMedia = (constraints) => pressed.then(() => open(constraints))
    location.hash = '#/record'
  })
  await page.getByRole('radio', { name: 'Hands-free' }).check()
  await page.keyboard.press('Space')
  await phase(page, 'recording')

  /** For each take, its prompt and the readings that it holds whole. A reading that it cuts counts as 'cut'. */
  async function stored() {
    await page.locator('[data-phase=idle]').waitFor({ timeout: 120_000 })
    const takes = await Promise.all(
      takesOf(project).map(async (take) => {
        const heard = await samplesOf(take)
        const start = locate(heard, microphone.channels[0])
        await expectNoLoss(() => expect(start).toBeGreaterThanOrEqual(0))
        const readings = spans.flatMap<number | string>(({ startFrame, endFrame }, index) => {
          if (endFrame <= start || startFrame >= start + heard.length) return []
          return startFrame >= start && endFrame <= start + heard.length ? index : 'cut'
        })
        return [take.prompt, ...readings]
      })
    )
    // Which take has a reading depends on timing. That some take has it whole does not.
    await expectNoLoss(() => expect(takes.flat()).toEqual(expect.arrayContaining([...spans.keys()])))
    return takes
  }
  return { page, stored }
}

test('ten prompts are recorded hands-free, in a quiet room and in a noisy one @real-time', async ({
  launch
}) => {
  const sentences = await realSentences('voicebank-48k', rateHz, 'clean')
  const texts = sentences.map(({ text }) => text)
  const readings = sentences.map(({ samples }) => atLevel(samples, -24))
  // A microphone plays in real time, so the two rooms record side by side.
  const quiet = await readAloud(launch, texts, readings, roomNoise(5 * rateHz, -62))
  const noisy = await readAloud(launch, texts, readings, await realNoise('p226_004.wav', rateHz, -39))
  await expect(verdict(noisy.page)).toContainText('Noisy')
  const oneEach = texts.map((_, index) => [`p${index + 1}`, index])
  expect(await quiet.stored()).toEqual(oneEach)
  expect(await noisy.stored()).toEqual(oneEach)
})

test('a bad take says why and is asked again, and reading on instead loses nothing @desktop @real-time', async ({
  launch
}) => {
  const sentences = await realSentences('voicebank-48k', rateHz, 'clean')
  const [first, second, third] = [sentences[0], sentences[1], sentences[3]]
  const sound = ({ samples }: Sentence) => atLevel(samples, -24)
  const clipped = ({ samples }: Sentence) =>
    atLevel(samples, -6).map((sample) => Math.max(-0.99, Math.min(0.99, sample)))
  const readings = [clipped(first), sound(first), clipped(second), sound(third)]
  const { page, stored } = await readAloud(
    launch,
    [first.text, second.text, third.text],
    readings,
    roomNoise(5 * rateHz, -62)
  )
  await expect(verdict(page)).toContainText(/Clipped.*read it again.*Turn down the gain/)
  expect(await stored()).toEqual([
    ['p1', 0],
    ['p1', 1],
    ['p2', 2],
    ['p3', 3]
  ])
})

test('a verdict that comes late is not green meanwhile, and brings its prompt back @real-time', async ({
  launch
}) => {
  const [first, second, , other] = await realSentences('voicebank-48k', rateHz, 'clean')
  const readings = [other, second, first].map(({ samples }) => atLevel(samples, -24))
  const { page, stored } = await readAloud(
    launch,
    [first.text, second.text],
    readings,
    roomNoise(5 * rateHz, -62),
    5
  )
  await page.evaluate(() => {
    const { send } = WebSocket.prototype
    const released = new Promise((resolve) => (window.release = resolve))
    WebSocket.prototype.send = function (message) {
      const isHeld = /booth\.(judge|queueIfWrong)/.test(new TextDecoder().decode(message))
      return isHeld ? void released.then(() => send.call(this, message)) : send.call(this, message)
    }
  })
  await expect(prompt(page)).toHaveText(second.text)
  await expect(verdict(page)).toContainText('Checking the words')
  await expect(page.locator('.verdict.tone-good')).toBeHidden()
  await page.evaluate(() => window.release())
  await expect(verdict(page)).toContainText('Please read this one again')
  expect(await stored()).toEqual([
    ['p1', 0],
    ['p1', 2],
    ['p2', 1]
  ])
  await expect(page.locator('.verdict.tone-good')).toContainText('Take 2 is saved')
  await expect(page.getByText('Every prompt of this script is recorded.')).toBeVisible()
})
