import { describe, expect, test } from 'vitest'
import { BoothSettings } from '../../../src/common/contracts/booth'
import { flagInfo } from '../../../src/common/contracts/flags'
import { adviseOnSound } from '../../../src/main/record/sound-advice'
import { measureSound } from '../../../src/main/record/sound-check'
import { stepAfter } from '../../../src/renderer/capture/next-step'
import { actionOf, keyOf, keysOf, withKey } from '../../../src/renderer/record/keys'
import { verdictOn } from '../../../src/renderer/record/verdict'
import { atLevel, perform, roomNoise, syllables } from '../../support/booth'

describe('what follows a take', () => {
  const take = (prompt: number, flags: string[] = [], noiseDbfs = -60) => ({
    prompt,
    flags,
    faults: flags.filter((flag) => flagInfo[flag].fault),
    measures: { noiseDbfs }
  })
  const steps = (mode: string, takes: unknown[]) =>
    takes.map((each, index) => stepAfter(each, takes.slice(0, index), BoothSettings.parse({ mode })))

  test('hands-free asks again for a fault, three times at most, and stops if the next prompt fails too', () => {
    expect(steps('hands-free', [take(1, ['misread']), take(1, ['loud'])])).toEqual(['ask-again', 'move-on'])
    expect(
      steps(
        'hands-free',
        [1, 1, 1, 2, 2, 2].map((prompt) => take(prompt, ['clipped']))
      )
    ).toEqual(['ask-again', 'ask-again', 'give-up', 'ask-again', 'ask-again', 'stop'])
  })

  test('hands-free goes by faults, and stops asking for one that it finds in most takes', () => {
    expect(
      steps('hands-free', [take(1, ['pace', 'pause', 'muffled']), { ...take(2, ['pace']), faults: ['pace'] }])
    ).toEqual(['move-on', 'ask-again'])
    const misread = [1, 1, 1, 2, 2, 3].map((prompt) => take(prompt, ['misread']))
    expect(steps('hands-free', [...misread, take(4, ['misread', 'clipped'])]).slice(2)).toEqual([
      'give-up',
      'ask-again',
      'let-pass',
      'let-pass',
      'ask-again'
    ])
  })

  test('hands-free asks again for a passing noise, but not for the room', () => {
    expect(steps('hands-free', [take(1), take(2, ['noisy'], -40)])).toEqual(['move-on', 'ask-again'])
    expect(steps('hands-free', [take(1, ['noisy'], -40), take(2, ['noisy', 'hum'], -38)])).toEqual([
      'move-on',
      'move-on'
    ])
  })

  test('timed recording goes on until nobody is there, and manual recording stays', () => {
    expect(
      steps('timed', [take(1, ['clipped']), ...[2, 3, 4].map((prompt) => take(prompt, ['silent']))])
    ).toEqual(['move-on', 'move-on', 'move-on', 'stop'])
    expect(steps('manual', [take(1)])).toEqual(['stay'])
  })
})

test('a verdict is green only for words that are right, and says steady hum only when it is new', () => {
  const take = { number: 1, flags: [], faults: [], findings: [], measures: {}, words: 'right' }
  expect(verdictOn(take)).toMatchObject({ tone: 'good', text: 'No fault was found.' })
  expect(verdictOn({ ...take, words: 'unchecked', flags: ['loud'] }).tone).toBe('info')
  expect(verdictOn({ ...take, words: 'not-judged' }, { unjudged: 'Why.' })).toMatchObject({
    tone: 'info',
    text: 'Its words are not judged. Why.'
  })
  expect(verdictOn({ ...take, repaired: true }).text).toContain('trimmed to your whole reading')
  expect(verdictOn(take, { isBeingChecked: true })).toMatchObject({
    tone: 'info',
    text: 'Checking the words…'
  })
  const misread = (heard?: string) => ({
    ...take,
    flags: ['misread'],
    heard: 'Nonsense.',
    findings: [{ flag: 'misread', detail: 'Wrong', heard }]
  })
  expect(verdictOn(misread('Other words.')).text).toContain('Other words.')
  expect(verdictOn(misread()).text).toBe('Wrong.')
  const humming = { ...take, flags: ['hum'], faults: ['hum'] }
  expect(verdictOn(humming, { newlySteady: ['hum'] }).title).toMatch(/^Hum/)
  expect(verdictOn(humming)).toMatchObject({ title: 'Take 1 is saved.', text: 'No new fault was found.' })
})

describe('the sound check', () => {
  const rateHz = 16_000
  function measure(voiceDbfs: number, noise: Float32Array) {
    const voice = atLevel(syllables(2, rateHz), voiceDbfs)
    const room = perform(rateHz, [3], noise).samples
    return measureSound({ rateHz, room, speech: perform(rateHz, [0.5, voice, 1], noise).samples })
  }
  const problems = (...args: Parameters<typeof adviseOnSound>) =>
    adviseOnSound(...args)
      .filter(({ isFine }) => !isFine)
      .map(({ title }) => title)
  const quiet = roomNoise(3 * rateHz, -70)

  test('names what is wrong, and nothing else', () => {
    const hum = quiet.map((sample, frame) => sample + 0.004 * Math.sin((2 * Math.PI * 50 * frame) / rateHz))
    expect(problems(measure(-22, quiet), [])).toEqual([])
    expect(problems(measure(-34, roomNoise(rateHz, -80)), [])).toEqual(['Too quiet'])
    expect(problems(measure(-22, roomNoise(rateHz, -36)), [])).toEqual(['The room is too noisy'])
    expect(problems(measure(-22, hum), [])).toEqual(['There is mains hum'])
    expect(problems(measure(-200, quiet), [])).toEqual(['No speech was heard'])
  })

  test('compares with earlier sessions', () => {
    const { loudnessLufs, noiseDbfs } = measure(-22, quiet)
    const sessions = [
      { measures: { loudnessLufs: { median: loudnessLufs }, noiseDbfs: { median: noiseDbfs } } }
    ]
    expect(adviseOnSound(measure(-23, quiet), sessions).at(-1)).toMatchObject({
      topic: 'earlier',
      isFine: true
    })
    expect(problems(measure(-27, quiet), sessions)).toEqual(['5 dB quieter than in the earlier session'])
    expect(problems(measure(-22, roomNoise(3 * rateHz, -61)), sessions)).toEqual([
      '9 dB more noise than in the earlier session'
    ])
  })
})

test('keys follow the letter on Latin layouts and the place on others, and serve one action each', () => {
  const presses = [
    { key: 'p', code: 'KeyR' },
    { key: 'з', code: 'KeyP' },
    { key: '?', code: 'KeyM' }
  ]
  expect(presses.map((press) => actionOf(keyOf(press), {}))).toEqual(['play', 'play', 'keys'])
  expect(keysOf('best', { previous: ['KeyB'] })).toEqual([])
  const own = withKey({}, 'record', 'PageDown')
  expect(['PageDown', 'Space', 'ArrowRight'].map((key) => actionOf(key, own))).toEqual([
    'record',
    'record',
    'next'
  ])
})
