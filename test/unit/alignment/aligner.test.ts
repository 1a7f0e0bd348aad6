import { beforeAll, describe, expect, test } from 'vitest'
import { arcticPhoneErrors, percentWithin } from '../../../bench/labels/boundaries'
import { readClips } from '../../../bench/labels/speech'
import { seededRandom } from '../../../src/common/random'
import { Aligner } from '../../../src/main/alignment/aligner'
import { fitPair } from '../../../src/main/alignment/forced-alignment'
import { mismatchOf } from '../../../src/main/alignment/goodness'
import { formatModel, parseModel } from '../../../src/main/alignment/speaker-model'
import { trainSpeaker } from '../../../src/main/alignment/speaker-training'
import { transcribe } from '../../../src/main/alignment/transcript'
import { resample } from '../../../src/main/audio/resample'
import { createSignal, signalOf } from '../../../src/main/audio/signal'
import { espeakFrontend } from '../../../src/main/pronunciation/frontend'
import { lacks } from '../../support/needs'
import { reading } from '../../support/readings'

const text = 'Several young farmers were selling fresh melons near the river.'
let aligner: Aligner
let spoken: Awaited<ReturnType<typeof reading>>
beforeAll(async () => {
  aligner = new Aligner(await espeakFrontend('en-US'))
  spoken = await reading(text)
})

const align = (prompt: string, samples = spoken.samples, rateHz = spoken.rateHz) =>
  aligner.align(aligner.pair(signalOf(samples, rateHz), prompt))
const doubtfulIn = (prompt: string, samples?: Float32Array) =>
  align(prompt, samples)
    .doubts.filter(({ severity }) => severity > 1)
    .map(({ kind, from, to }) => ({ kind, words: prompt.slice(from, to) }))

test.each([8000, 22_050, 48_000])('finds the words at %i Hz', (rateHz) => {
  const { labels, doubts } = align(text, resample(spoken.samples, spoken.rateHz, rateHz), rateHz)
  expect(labels.words.map((word) => word.text)).toEqual(text.slice(0, -1).split(' '))
  const errors = labels.words.map(({ startFrame }, at) => Math.abs(startFrame / rateHz - spoken.starts[at]))
  expect(percentWithin(errors, 0.05)).toBeGreaterThanOrEqual(90)
  expect(doubts[0]?.severity ?? 0).toBeLessThan(1)
})

test.each([
  ['de', 'Morgen fahren wir mit dem Schiff nach Hause.'],
  ['ru', 'Сегодня мы читаем новую книгу.'],
  ['hi', 'मेरा नाम राम है और मैं यहाँ रहता हूँ']
])('aligns %s', async (tag, sentence) => {
  const { samples, rateHz, starts } = await reading(sentence, tag)
  const other = new Aligner(await espeakFrontend(tag))
  const { words } = other.align(other.pair(signalOf(samples, rateHz), sentence)).labels
  expect(
    percentWithin(
      words.map(({ startFrame }, at) => Math.abs(startFrame / rateHz - starts[at])),
      0.07
    )
  ).toBeGreaterThanOrEqual(80)
})

test('a hesitation becomes a pause, and neither it nor a key click is a misread', () => {
  const at = Math.round(spoken.starts[5] * spoken.rateHz)
  const room = spoken.samples.subarray(0, 8000)
  const samples = Float32Array.from([
    ...spoken.samples.subarray(0, at),
    ...room,
    ...room,
    ...spoken.samples.subarray(at)
  ])
  const random = seededRandom(1)
  for (let frame = 0; frame < 600; frame++) samples[2000 + frame] += (random() - 0.5) * Math.exp(-frame / 150)
  const { words } = align(text, samples).labels
  expect(words[5].startFrame - words[4].endFrame).toBeGreaterThan(14_000)
  expect(words[0].startFrame).toBeGreaterThan(7000)
  expect(doubtfulIn(text, samples)).toEqual([])
})

test('skipped, added and replaced words are found, and a wrong sentence', () => {
  expect(doubtfulIn(text.replace('fresh', 'potatoes, cabbages and fresh'))).toEqual([
    { kind: 'skipped', words: expect.stringContaining('cabbages') }
  ])
  expect(doubtfulIn('Several young farmers were near the river.')).toEqual([
    { kind: 'added', words: 'were near' }
  ])
  expect(doubtfulIn(text.replace('selling fresh melons', 'buying cheap potatoes'))).toEqual([
    { kind: 'changed', words: expect.stringContaining('cheap') }
  ])
  expect(
    doubtfulIn('Nobody thought about asking the captain which way to go.')[0].words.length
  ).toBeGreaterThan(30)
})

test.each([
  ['changed', 'melons', text.replace('melons', 'cheeses'), 'cheeses'],
  ['skipped', 'a first word', `Today s${text.slice(1)}`, 'Today'],
  ['skipped', 'a last word', text.replace('.', ' bank.'), 'bank'],
  ['added', 'selling', text.replace(' selling', ''), 'were fresh']
])('one word is found to be %s: %s', (kind, _, prompt, words) => {
  expect(doubtfulIn(prompt)).toEqual([{ kind, words }])
})

test.each([
  [
    'The hall has 1980 seats for visitors.',
    'The hall has one thousand nine hundred and eighty seats for visitors.'
  ],
  ['Please dial 7777 for visitors.', 'Please dial sevens for visitors.'],
  [
    'We walked ten km to St. Ives with the USAF band.',
    'We walked ten kilometres to Saint Ives with the air force band.'
  ],
  ['Yesterday my friend Siobhan bought apples.', 'Yesterday my friend Shivawn bought apples.']
])('a number, an abbreviation or a name may be read in another way: %s', async (prompt, said) => {
  const { samples } = await reading(said)
  expect(doubtfulIn(prompt, samples)).toEqual([])
  expect(doubtfulIn(prompt.replace(/\w+\.$/, 'tomorrow morning.'), samples)).toHaveLength(1)
})

test('a short first word is no abbreviation, which would pass over a false start', () => {
  const { words } = transcribe(aligner.frontend, 'Ask Dr. Watson. And its 5 km?')
  expect(words.map(({ reading }) => reading).join(' ')).toBe('sure open name sure sure open open')
})

test('a spoken form is aligned and judged, and its words point into the written text', async () => {
  const { samples, rateHz } = await reading('Henry the Eighth had many wives.')
  const written = 'Henry VIII had many wives.'
  const alignAs = (words: string | null) =>
    aligner.align(aligner.pair(signalOf(samples, rateHz), written, [{ from: 6, to: 10, words }]))
  const { labels, doubts } = alignAs('the eighth')
  expect(labels.words.map(({ text, from, to }) => `${text}=${written.slice(from, to)}`).slice(0, 4)).toEqual([
    'Henry=Henry',
    'the=VIII',
    'eighth=VIII',
    'had=had'
  ])
  expect([...doubts, ...alignAs(null).doubts].filter(({ severity }) => severity > 1)).toEqual([])
  expect(alignAs('the seventh of January').doubts[0]).toMatchObject({ from: 6, to: 10 })
})

test('a whole reading is found beside a false start or talk, but not where talk runs into it', async () => {
  const { rateHz } = spoken
  const falseStart = spoken.samples.subarray(0, Math.round(spoken.starts[3] * rateHz))
  const { samples: talk } = await reading('Was that all right for you?')
  const readingIn = (...parts: Float32Array[]) =>
    align(text, Float32Array.from(parts.flatMap((part) => [...part]))).reading
  const [start, end] = [0.4 * rateHz, align(text).labels.words.at(-1)!.endFrame]

  const second = readingIn(falseStart, spoken.samples)!
  expect(second.startFrame - falseStart.length).toBeGreaterThan(0)
  expect(second.startFrame - falseStart.length).toBeLessThan(start)
  expect(second.endFrame - falseStart.length).toBeGreaterThan(end)
  const first = readingIn(spoken.samples, talk)!
  expect(first.startFrame).toBeLessThan(start)
  expect(first.endFrame).toBeGreaterThan(end)
  expect(first.endFrame).toBeLessThan(spoken.samples.length + start)

  expect(readingIn(spoken.samples)).toBeUndefined()
  expect(readingIn(falseStart, spoken.samples.subarray(start))).toBeUndefined()
  expect(readingIn(talk, falseStart, spoken.samples.subarray(-start))).toBeUndefined()
})

test('a recording too long for one window of the search is aligned to its end', () => {
  const copies = 8
  const samples = new Float32Array(spoken.samples.length * copies)
  for (let copy = 0; copy < copies; copy++) samples.set(spoken.samples, copy * spoken.samples.length)
  const { labels, doubts } = align(Array(copies).fill(text).join(' '), samples)
  const lastStart = (labels.words.at(-10)!.startFrame - (copies - 1) * spoken.samples.length) / spoken.rateHz
  expect(lastStart).toBeCloseTo(spoken.starts[0], 1)
  expect(doubts[0]?.severity ?? 0).toBeLessThan(1)
})

test('what cannot be aligned is refused with its cause', () => {
  const random = seededRandom(2)
  const refusal = (code: string) => expect.objectContaining({ code })
  expect(() => align(text, new Float32Array(44_100))).toThrow(refusal('no-speech'))
  expect(() => align(text, new Float32Array(0))).toThrow(refusal('no-speech'))
  expect(() =>
    align(
      text,
      Float32Array.from({ length: 66_000 }, () => random() - 0.5)
    )
  ).toThrow(refusal('no-speech'))
  const burst = Float32Array.from(
    { length: 110_000 },
    (_, frame) => (random() - 0.5) * (Math.abs(frame - 55_000) < 40_000 ? 1 : 0.001)
  )
  expect(() => align(text, burst)).toThrow(refusal('no-match'))
  expect(() => align(' ')).toThrow(refusal('no-words'))
  expect(() => align('… ?!')).toThrow(refusal('no-words'))
  expect(() => align(text.repeat(5))).toThrow(refusal('text-too-long'))
  const scrap = signalOf(
    spoken.samples
      .subarray(0, Math.round((spoken.starts[0] + 0.45) * spoken.rateHz))
      .slice(-0.45 * spoken.rateHz),
    spoken.rateHz
  )
  expect(() => aligner.pair(scrap, 'Please call Stella back')).toThrow(refusal('text-too-long'))
  const hour = createSignal(16_000, 3600 * 16_000, () => expect.unreachable())
  expect(() => aligner.pair(hour, text)).toThrow('15 minutes')
})

describe.skipIf(lacks('shared'))('real speech', () => {
  test('phone boundaries agree with the published ones', async () => {
    const [{ samples, rateHz, text }] = await readClips('cmu-arctic', 'a0009')
    expect(
      percentWithin(arcticPhoneErrors(align(text, samples, rateHz).labels), 0.05)
    ).toBeGreaterThanOrEqual(90)
  })

  test('training fits the phones to the speaker, and is not fooled by two swapped texts', async () => {
    const clips = await readClips('voicebank-48k', 'clean')
    const texts = clips.map((clip) => clip.text)
    ;[texts[3], texts[6]] = [texts[6], texts[3]]
    const heard = clips
      .slice(1)
      .map(({ samples, rateHz }, at) => aligner.pair(signalOf(samples, rateHz), texts[at + 1]))
    const { model, alignments } = trainSpeaker(aligner, heard)
    expect(alignments.flatMap(({ doubts }, at) => (doubts[0]?.severity > 1 ? at + 1 : []))).toEqual([3, 6])

    const stored = parseModel(formatModel(model))
    const mismatch = (withModel?: typeof model) =>
      mismatchOf(
        fitPair(
          aligner.acoustics,
          aligner.pair(signalOf(clips[0].samples, clips[0].rateHz), texts[0]),
          withModel?.adaptation
        )
      )
    expect(mismatch(stored)).toBeCloseTo(mismatch(model), 1)
    expect(mismatch(stored)).toBeLessThan(mismatch())
    expect(JSON.parse(formatModel(stored!))).toEqual(JSON.parse(formatModel(model)))
    expect(parseModel(formatModel(model).replace('"map":[', '"map":[1,'))).toBeUndefined()
  })
})
