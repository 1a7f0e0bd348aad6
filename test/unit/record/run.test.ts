import { expect, test } from 'vitest'
import { BoothSettings } from '../../../src/common/contracts/booth'
import { usualSecondsPerLetter } from '../../../src/common/reading-time'
import { InputStream } from '../../../src/renderer/capture/input-stream'
import { Run } from '../../../src/renderer/capture/run'
import { perform, roomNoise, syllables } from '../../support/booth'

const rateHz = 8000
const sentence = syllables(1.5, rateHz)
const text = 'a'.repeat(1.5 / usualSecondsPerLetter)

/** Plays the parts to a run over two prompts. `verdicts` says what each take turns out to be, each after `delay` seconds. */
async function run(
  mode: string,
  parts: (Float32Array | number)[],
  { verdicts = [], delay = 0.1, stopAt = Infinity }
) {
  const stream = new InputStream({ rateHz, channels: 1 })
  const stored: number[] = []
  const judged = new Map()
  const owed = [1, 2]
  let prompt = owed.shift()
  const goOn = () => owed.length > 0 && Boolean((prompt = owed.shift()))
  const nothing = () => {}
  const running = new Run(stream, undefined, {
    settings: () => BoothSettings.parse({ mode }),
    prompt: () => ({ id: prompt, text }),
    secondsPerLetter: () => usualSecondsPerLetter,
    capture: ({ id }) => ({
      append: nothing,
      discard: async () => {},
      forecast: async () => undefined,
      finish: async () => ({ id: stored.push(id), prompt: id, text, flags: [], faults: [] })
    }),
    judge(take, may) {
      const verdict = verdicts[take.id - 1] ?? 'right'
      const flags = verdict === 'right' ? [] : ['misread']
      const outcome = verdict === 'stray' && may.beStray ? 'stray' : 'kept'
      judged.set(
        take.id,
        stream.wait(delay).then(() => ({ outcome, take: { ...take, flags, faults: flags } }))
      )
      return judged.get(take.id)
    },
    queueIfWrong: ({ id }) => judged.get(id).then(({ take }) => (take.faults.length > 0 ? take : undefined)),
    bringBack: (take) => owed.unshift(take.prompt),
    follow: (_, step) => step === 'ask-again' || step === 'stay' || goOn(),
    goBack: goOn,
    showPhase: nothing,
    showResult: nothing,
    showOutcome: nothing,
    showNothingRecorded: nothing
  })
  const ended = running.start(0)
  const { samples } = perform(rateHz, parts, roomNoise(3 * rateHz, -65))
  for (let frame = 0; frame < samples.length; frame += rateHz / 20) {
    stream.push({ channels: [samples.subarray(frame, frame + rateHz / 20)] })
    if (frame >= stopAt * rateHz) running.stop()
    await new Promise(setImmediate)
  }
  stream.close()
  await ended
  return stored
}

const readings = (count: number, pause: number) => [
  1,
  ...Array.from({ length: count }, () => [sentence, pause]).flat()
]

test('a verdict that comes late brings its prompt back, once, also after the last prompt', async () => {
  const late = (verdicts: string[]) => run('hands-free', readings(5, 7), { verdicts, delay: 5 })
  expect(await late([])).toEqual([1, 2])
  expect(await late(['wrong', 'right', 'wrong'])).toEqual([1, 2, 1])
  expect(await late(['right', 'wrong'])).toEqual([1, 2, 2])
})

test('stray sounds are no attempts, but do not hold a speaker for ever', async () => {
  const verdicts = ['stray', 'wrong', 'stray', 'wrong', 'right']
  expect(await run('hands-free', readings(6, 2), { verdicts })).toEqual([1, 1, 1, 1, 1, 2])
  expect((await run('hands-free', readings(10, 2), { verdicts: Array(10).fill('stray') })).at(-1)).toBe(2)
})

test('a double tap stores nothing, unless something was said', async () => {
  expect(await run('manual', [3], { stopAt: 0.2 })).toEqual([])
  expect(await run('manual', [0.3, sentence, 2], { stopAt: 0.2 })).toEqual([1])
  expect(await run('manual', [3], { stopAt: 1 })).toEqual([1])
})
