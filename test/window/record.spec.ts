import type { Page } from '@playwright/test'
import { readWavHeader } from '../../src/main/audio/wav/header'
import {
  busyMicrophone,
  locate,
  microphoneFile,
  microphoneRateHz as rateHz,
  perform,
  projectWithPrompts,
  rmsOf,
  roomNoise,
  samplesOf,
  syllables,
  takesOf
} from '../support/booth'
import { heardSeconds, openRecord, phase, prompt, recordByKey, verdict } from '../support/booth-page'
import { expect, expectNoLoss, expectAccessible, test } from '../support/window'

const texts = ['The first sentence.', 'The <b>second</b> sentence.', 'The third sentence.']

async function setUp(page: Page, kind: string, change: () => Promise<unknown>) {
  await page.getByRole('button', { name: 'Recording settings' }).click()
  await page.getByRole('radio', { name: kind }).check()
  await change()
  await page.getByRole('button', { name: 'Done' }).click()
}

test('the stored take equals the file that plays the microphone @both', async ({ launch }) => {
  const microphone = await busyMicrophone()
  const project = await projectWithPrompts(texts)
  const { page } = await openRecord(launch, { project, microphone: microphone.path })
  await expect(prompt(page)).toHaveText(texts[0])
  await recordByKey(page, 1)
  await expect(page.getByRole('img', { name: 'Waveform of take 1' })).toBeVisible()
  await expect(page.getByText('44.1 kHz · 16-bit')).toBeVisible()

  const [take] = takesOf(project)
  expect(readWavHeader(take.file)).toMatchObject({ rateHz, channelCount: 1, bits: 16 })
  const samples = await samplesOf(take)
  expect(samples.length).toBeGreaterThan(rateHz)
  expect(locate(samples, microphone.channels[0])).toBeGreaterThanOrEqual(0)
})

test('keys move, record again, abandon, play, note, correct and mark, and can be changed', async ({
  launch
}) => {
  const project = await projectWithPrompts(texts)
  const { page } = await openRecord(launch, {
    project,
    microphone: (await busyMicrophone()).path,
    loopMicrophone: true
  })
  const press = (key: string) => page.keyboard.press(key)
  await press('PageDown')
  await expect(prompt(page)).toHaveText(texts[1])
  await recordByKey(page, 1)
  await recordByKey(page, 1)
  await press('ArrowUp')
  await press('b')
  await expect(page.getByRole('button', { name: /Take 1 best/, pressed: true })).toBeVisible()
  await press('ArrowDown')
  await page.getByRole('button', { name: 'Move to the trash' }).click()
  await expect(page.getByRole('button', { name: /Take 2/ })).toBeHidden()
  await press('p')
  await page.getByRole('button', { name: 'Stop playing' }).click()
  await press('r')
  await phase(page, 'recording')
  await press('Escape')
  await expect(page.getByText('The take was abandoned.')).toBeVisible()

  await press('n')
  await page.getByRole('textbox', { name: 'Note' }).fill('A door slammed')
  await press('Enter')
  await expect(page.getByText('A door slammed')).toBeVisible()
  await press('e')
  await page.getByRole('textbox', { name: 'Text' }).fill('What was really said.')
  await press('Enter')
  await expect(prompt(page)).toHaveText('What was really said.')
  await expectAccessible(page)

  await press('ArrowLeft')
  await press('u')
  await expect(prompt(page)).toHaveText(texts[2])
  await expect(page.getByText('1 of 2 recorded · under a minute left')).toBeVisible()

  await setUp(page, 'Keys', async () => {
    await page.getByRole('button', { name: 'Add a key for: Previous prompt' }).click()
    await press('b')
    await expectAccessible(page)
  })
  await press('b')
  await expect(prompt(page)).toHaveText('What was really said.')
  await press('?')
  await expect(page.getByRole('dialog').getByText('B', { exact: true })).toBeVisible()
  expect(takesOf(project)).toMatchObject([{ prompt: 'p2', number: 1 }])
})

test('each speaker records the channel chosen, and has their own progress', async ({ launch }) => {
  const [right] = (await busyMicrophone()).channels
  const microphone = await microphoneFile(roomNoise(right.length, -30), right)
  const project = await projectWithPrompts(['مرحبا، كيف حالك؟', 'شكرا.'], 'ar')
  const { page } = await openRecord(launch, { project, microphone: microphone.path })
  await expect(prompt(page).locator('[lang=ar][dir=rtl]')).toBeVisible()
  await page.getByRole('button', { name: 'Speaker: default' }).click()
  await page.getByRole('textbox', { name: 'New speaker’s name' }).fill('Layla')
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: 'Speaker: Layla' }).waitFor()
  await setUp(page, 'Devices', async () => {
    await page.getByRole('combobox', { name: 'Channel' }).selectOption('Right only')
    await page.getByRole('button', { name: 'Test the microphone' }).click()
    await expect(page.getByText('Playing it back')).toBeVisible()
  })
  await recordByKey(page, 1)
  await expect(page.getByText('1 of 2 recorded ·')).toBeVisible()

  const [take] = takesOf(project)
  expect(take.speaker).toBe('Layla')
  expect(locate(await samplesOf(take), microphone.channels[1])).toBeGreaterThanOrEqual(0)
  await expect(page.getByRole('link', { name: '1 of 2 · Layla' })).toBeVisible()
  await page.getByRole('button', { name: 'Speaker: Layla' }).click()
  await page.getByRole('radio', { name: 'Record default' }).check()
  await expect(page.getByText('0 of 2 recorded ·')).toBeVisible()
  await expect(page.getByRole('link', { name: '0 of 2 · default' })).toBeVisible()
})

test('timed recording speaks, beeps, plays back and goes on, as the speaker window shows @both @real-time', async ({
  launch
}) => {
  const project = await projectWithPrompts(['One.', 'Two.'])
  const app = await openRecord(launch, {
    project,
    microphone: (await busyMicrophone()).path,
    loopMicrophone: true
  })
  const { page } = app
  await setUp(page, 'Takes', async () => {
    for (const name of ['Speak each prompt', 'take starts', 'take ends', 'Play each take'])
      await page.getByRole('checkbox', { name }).check()
    await page.getByText('Timing').click()
    for (const name of ['Added to each take', 'Post-roll'])
      await page.getByRole('spinbutton', { name }).fill(name === 'Post-roll' ? '0' : '700')
  })
  await setUp(page, 'Devices', async () => {
    await page.getByRole('combobox', { name: 'Loudspeaker' }).selectOption('Fake Audio Output 1')
    await page.getByRole('button', { name: 'Test the loudspeaker' }).click()
    await expect(page.getByText('Playing three rising tones')).toBeVisible()
  })
  await page.getByRole('radio', { name: 'Timed' }).check()
  const opening = app.electron ? app.electron.waitForEvent('window') : page.context().waitForEvent('page')
  await page.getByRole('button', { name: 'Open the speaker window' }).click()
  const speaker = await opening
  await expect(prompt(speaker)).toHaveText('One.')
  await speaker.evaluate(() => {
    const lamp = document.querySelector('[data-phase]')!
    window.phases = []
    new MutationObserver(() => window.phases.push(lamp.dataset.phase)).observe(lamp, {
      attributeFilter: ['data-phase']
    })
  })

  await speaker.keyboard.press('Space')
  await expect(page.getByText('Every prompt of this script is recorded.')).toBeVisible()
  await expect(prompt(speaker)).toHaveText('Two.')
  await phase(speaker, 'idle')
  const phases = (await speaker.evaluate(() => window.phases)).filter(
    (name) => !['finishing', 'saving'].includes(name)
  )
  expect(phases).toEqual(['cue', 'recording', 'playing', 'cue', 'recording', 'playing', 'idle'])
  if (!app.electron) await expectAccessible(speaker)
  await expectNoLoss(() => expect(takesOf(project)).toHaveLength(2))
  // Four letters at 70 ms, and 700 ms: nothing from before the beep is in the take.
  for (const take of takesOf(project)) expect((await samplesOf(take)).length / rateHz).toBeCloseTo(0.98, 1)
})

test('the sound check says what to change @real-time', async ({ launch }) => {
  const faint = syllables(1.5, rateHz).map((sample) => sample / 10)
  const parts = Array.from({ length: 10 }, () => [7, faint]).flat()
  const microphone = await microphoneFile(perform(rateHz, parts, roomNoise(rateHz, -60)).samples)
  const { page } = await openRecord(launch, {
    project: await projectWithPrompts(texts),
    microphone: microphone.path
  })
  await page.getByRole('button', { name: 'Sound check' }).click()
  await expect(page.getByRole('dialog').getByText(texts[0])).toBeVisible()
  await expect(page.getByText(/Turn the microphone’s gain up by about 2\d dB/)).toBeVisible()
  await expect(page.getByText(/The room (is too noisy|could be quieter)/)).toBeVisible()
})

test('a browser without a track processor records through a worklet', async ({ launch }) => {
  const project = await projectWithPrompts(texts)
  const { page } = await launch({ project, microphone: (await busyMicrophone()).path, loopMicrophone: true })
  await page.evaluate(() => {
    delete window.MediaStreamTrackProcessor
    location.hash = '#/record'
  })
  await prompt(page).click()
  await recordByKey(page, 1)
  expect(rmsOf(await samplesOf(takesOf(project)[0]))).toBeGreaterThan(0.01)
})

test('a dead input is reported', async ({ launch }) => {
  const microphone = await microphoneFile(new Float32Array(rateHz))
  const { page } = await openRecord(launch, {
    project: await projectWithPrompts(texts),
    microphone: microphone.path
  })
  await page.keyboard.press('Space')
  await expect(page.getByRole('alert')).toContainText('The microphone gives no sound')
  await heardSeconds(page, 1)
  await page.keyboard.press('Space')
  await expect(verdict(page)).toContainText('No speech was heard')
})

test('the chosen microphone takes over when it is plugged in, and a double tap stores nothing', async ({
  launch
}) => {
  const project = await projectWithPrompts(texts)
  const microphone = await microphoneFile(roomNoise(rateHz, -60))
  const { page } = await openRecord(launch, { project, microphone: microphone.path, loopMicrophone: true })
  const chosen = 'Fake Audio Input 2'
  await setUp(page, 'Devices', () => page.getByRole('combobox', { name: 'Microphone' }).selectOption(chosen))
  await expect(page.getByTitle(chosen)).toBeVisible()
  await page.getByRole('link', { name: /^Script/ }).click()
  // Like PulseAudio, this raises no event when the device comes.
  await page.evaluate((label) => {
    const list = navigator.mediaDevices.enumerateDevices.bind(navigator.mediaDevices)
    navigator.mediaDevices.enumerateDevices = async () =>
      (await list()).filter((device) => device.label !== label)
  }, chosen)
  await page.getByRole('link', { name: /^Record/ }).click()
  await expect(page.getByText(`“${chosen}” is not plugged in`)).toBeVisible()

  await page.evaluate(async () => {
    const tap = () =>
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: ' ', code: 'Space', bubbles: true }))
    tap()
    await Promise.resolve()
    tap()
  })
  await expect(verdict(page)).toContainText('Nothing was recorded')
  expect(takesOf(project)).toEqual([])

  await page.getByRole('radio', { name: 'Hands-free' }).check()
  await page.keyboard.press('Space')
  await phase(page, 'listening')
  await page.evaluate(() => delete navigator.mediaDevices.enumerateDevices)
  await expect(page.getByTitle(chosen)).toBeVisible()
  await expect(page.getByText('is not plugged in')).toBeHidden()
  await phase(page, 'listening')
})

for (const [microphone, cause] of [
  ['denied', /denied\. Allow it/],
  ['absent', /No microphone was found\. Plug one in/]
] as const) {
  test(`a microphone that is ${microphone} gets its cause and the way out @both`, async ({ launch }) => {
    const project = await projectWithPrompts(texts)
    const { page } = await launch({ project, microphone, route: '#/record' })
    const kinds = await page.evaluate(async () =>
      (await navigator.mediaDevices.enumerateDevices()).map(({ kind }) => kind)
    )
    test.skip(microphone === 'absent' && kinds.includes('audioinput'), 'this computer has a microphone')
    await expect(page.getByRole('alert')).toContainText(cause)
    await expect(page.getByRole('button', { name: 'Record', exact: true })).toBeDisabled()
    await page.keyboard.press('Space')
    await page.keyboard.press('ArrowRight')
    await expect(prompt(page)).toHaveText(texts[1])
    expect(takesOf(project)).toEqual([])
  })
}
