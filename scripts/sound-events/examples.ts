// Writes the examples that the network of src/main/audio/events is fitted to. Needs ../shared and Debian's apt.
//   npx tsx scripts/sound-events/examples.ts FOLDER && python3 scripts/sound-events/fit.py FOLDER
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { meanOf, sumBy } from '../../src/common/statistics'
import { trackPitch } from '../../src/main/audio/analysis/pitch'
import { fromDb, toDb } from '../../src/main/audio/decibels'
import { featuresOf } from '../../src/main/audio/events/features'
import { frameAt, lowRateHz, stepSeconds, stepsOf, wideRateHz } from '../../src/main/audio/events/steps'
import { samplePeak } from '../../src/main/audio/loudness'
import { resample } from '../../src/main/audio/resample'
import { readSounds, readVoices, type Utterance, type Voice } from './sources'
import * as made from './synthesis'
import { addTo, between, chance, framesOf, logBetween, pick } from './synthesis'

type Sounds = Awaited<ReturnType<typeof readSounds>>

/** Audio, and for each step of it: 1 where a thing is heard, 0 where not, and `unsure` where it is not to be learnt. */
interface Example {
  samples: Float32Array
  speech: Float32Array
  sound: Float32Array
  voice: Float32Array
  /** Whether speech is cut at the start, and at the end. */
  cuts: number[]
}

const unsure = -1
const hop = framesOf(stepSeconds)
const counts = { fitting: 11_000, validating: 700 }
const longestSeconds = 4.5
/** Beside the voice, a sound is to be heard from this level, and passed over below that one. */
const soundDb = { heard: -13, faint: -26 }

const stepAt = (frame: number): number => Math.max(0, Math.round(frame / hop))

function stepLevels(sound: Float32Array): Float32Array {
  const levels = new Float32Array(Math.ceil(sound.length / hop))
  for (let step = 0; step < levels.length; step++) {
    const end = Math.min(sound.length, (step + 1) * hop)
    let sum = 1e-15
    for (let n = step * hop; n < end; n++) sum += sound[n] * sound[n]
    levels[step] = Math.sqrt(sum / hop)
  }
  return levels
}

/** The RMS level of the steps within `rangeDb` of the loudest. */
function loudLevel(sound: Float32Array, rangeDb: number): number {
  const levels = stepLevels(sound)
  const least = Math.max(...levels) / fromDb(rangeDb)
  return Math.sqrt(meanOf(levels.filter((level) => level >= least).map((level) => level ** 2)))
}

const anyRateHz = (): number => pick([14_000, 14_400, 15_000, 16_000, 16_000, 16_800, 18_000])

function drawVoice(voices: Voice[]): Voice {
  let left = between(
    0,
    sumBy(voices, ({ weight }) => weight)
  )
  return voices.find(({ weight }) => (left -= weight) <= 0) ?? voices[0]
}

function strung({ utterances }: Voice): Utterance {
  const samples = new Float32Array(framesOf(8))
  const stretches = []
  let end = 0
  for (let count = pick([1, 2, 3, 4]); count > 0 && end < framesOf(3); count--) {
    const word = pick(utterances)
    const from = Math.max(0, word.stretches[0].startFrame - framesOf(0.05))
    const part = word.samples.subarray(from, word.stretches.at(-1)!.endFrame + framesOf(0.08))
    addTo(samples, part, end, fromDb(between(-2, 2)) / loudLevel(part, 15))
    stretches.push(
      ...word.stretches.map((each) => ({
        startFrame: each.startFrame + end - from,
        endFrame: each.endFrame + end - from
      }))
    )
    end += part.length + (count > 1 && chance(0.3) ? framesOf(between(0, 0.5)) : 0)
  }
  return { samples: samples.slice(0, end), stretches }
}

/** An utterance at a level of 1, a little faster or slower, with margins. */
function spoken(voice: Voice): Example {
  const { samples: source, stretches } = voice.isWords ? strung(voice) : pick(voice.utterances)
  const rateHz = anyRateHz()
  const sound = resample(source, rateHz, wideRateHz)
  const [before, after] = [0, 1].map(() =>
    chance(stretches[0].startFrame < framesOf(0.3) ? 0.5 : 0.1) ? framesOf(between(0.1, 0.9)) : 0
  )
  const samples = addTo(
    new Float32Array(before + sound.length + after),
    sound,
    before,
    1 / loudLevel(sound, 18)
  )
  const example = blank(samples)
  stretches.forEach(({ startFrame, endFrame }, index) => {
    // A short sound by itself at either end may be a word, or a thump that the trimmer took for one.
    const isOuter = stretches.length > 1 && (index === 0 || index === stretches.length - 1)
    const isSure = voice.isWords || !isOuter || endFrame - startFrame > framesOf(0.3)
    const [start, end] = [startFrame, endFrame].map((frame) => stepAt(before + (frame * wideRateHz) / rateHz))
    example.speech.fill(isSure ? 1 : unsure, start, end)
  })
  return example
}

function blank(samples: Float32Array): Example {
  const [speech, sound, voice] = [0, 1, 2].map(() => new Float32Array(Math.ceil(samples.length / hop)))
  return { samples, speech, sound, voice, cuts: [0, 0] }
}

function excerpt(example: Example, startStep: number, endStep: number): Example {
  const [speech, sound, voice] = [example.speech, example.sound, example.voice].map((each) =>
    each.slice(startStep, endStep)
  )
  return { ...example, samples: example.samples.slice(startStep * hop, endStep * hop), speech, sound, voice }
}

/** Leaves each end as it was recorded, trims it tightly, or cuts into the speech. */
function withEdges(example: Example): Example {
  const { speech } = example
  const [first, last] = [speech.indexOf(1), speech.lastIndexOf(1) + 1]
  const lost = { start: 4, end: 8 }
  let [start, end] = [0, speech.length]
  const isLong = last - first > 50
  if (chance(0.25)) start = Math.max(0, first - Math.floor(between(1, 6)))
  else if (isLong && chance(0.3)) start = Math.floor(first + logBetween(lost.start, (last - first) / 2))
  if (chance(0.25)) end = Math.min(end, last + Math.floor(between(-2, 5)))
  else if (isLong && chance(0.3)) end = Math.ceil(last - logBetween(lost.end, (last - first) / 2 - 5))
  const longest = longestSeconds / stepSeconds
  if (end - start > longest && chance(0.5)) start = end - longest
  end = Math.min(end, start + longest)
  const cutAt = (step: number, lostSteps: number, least: number): number =>
    lostSteps < 3 ? 0 : lostSteps >= least && speech[step] === 1 ? 1 : unsure
  const cuts = [cutAt(start, start - first, lost.start), cutAt(end - 1, last - end, lost.end)]
  return { ...excerpt(example, start, end), cuts }
}

function drawSound(sounds: Sounds): Float32Array {
  const recorded = (all: Float32Array[]) => (): Float32Array => {
    const sound = pick(all)
    const least = samplePeak(sound) / 20
    const start =
      sound.length > framesOf(3) && chance(0.5)
        ? framesOf(between(0, 1.5))
        : sound.findIndex((value) => Math.abs(value) > least)
    const part = resample(
      sound.slice(Math.max(0, start - 80), start + framesOf(between(0.6, 2.5))),
      chance(0.3) ? pick([12_000, 20_000]) : anyRateHz(),
      wideRateHz
    )
    return made.faded(part, 0, 0.03)
  }
  const [knocks, rings, coughs, others] = [sounds.knocks, sounds.rings, sounds.coughs, sounds.others].map(
    recorded
  )
  const sound = pick([
    knocks,
    knocks,
    knocks,
    made.knock,
    made.knock,
    made.knock,
    rings,
    rings,
    made.ring,
    coughs,
    made.cough,
    others
  ])()
  const padded = made.coloured(addTo(new Float32Array(sound.length + framesOf(0.25)), sound, 0))
  return chance(0.5) ? made.inRoom(padded, between(-14, 2)) : padded
}

function addSound(example: Example, sound: Float32Array, startStep: number, levelDb: number): void {
  const gain = fromDb(levelDb) / loudLevel(sound, 6)
  addTo(example.samples, sound, startStep * hop, gain)
  stepLevels(sound).forEach((level, offset) => {
    const [step, decibels] = [startStep + offset, toDb(level * gain)]
    if (decibels > soundDb.faint && example.sound[step] === 0) example.sound[step] = unsure
    if (decibels > soundDb.heard) example.sound.fill(1, Math.max(0, step), Math.max(0, step + 2))
  })
}

function addVoice(example: Example, other: Example): void {
  const [first, last] = [other.speech.indexOf(1), other.speech.lastIndexOf(1)]
  const { samples, speech } = excerpt(
    other,
    Math.max(0, first - 2),
    Math.min(last + 5, first + logBetween(45, 300)) | 0
  )
  made.coloured(made.faded(samples, 0, 0.03))
  if (chance(0.3)) made.inRoom(samples, between(-10, 0))
  const gain = fromDb(between(-12, -1)) / loudLevel(samples, 18)
  const startStep = Math.floor(
    between(
      -0.3 * speech.length,
      example.speech.length - 0.6 * Math.min(speech.length, example.speech.length)
    )
  )
  addTo(example.samples, samples, startStep * hop, gain)
  speech.forEach((label, offset) => {
    const step = startStep + offset
    if (label === 0 || step < 0) return
    example.voice[step] = label
    example.speech[step] ||= unsure
    example.sound[step] ||= unsure
  })
  example.cuts = example.cuts.map((cut) => cut || unsure)
}

/** Clicks and breaths, which are faint within the speech and may be loud at the ends. */
function addMouthAndKeys(example: Example): void {
  const { samples, speech } = example
  const add = (sound: Float32Array, frame: number, levelDb: number): void =>
    void addTo(samples, sound, frame, fromDb(levelDb) / loudLevel(sound, 6))
  for (let count = pick([0, 0, 1, 2]); count > 0; count--)
    add(made.click(), framesOf(between(0, 4)), between(-42, -22))
  for (const isStart of [true, false]) {
    const free = (isStart ? speech.indexOf(1) : speech.length - speech.lastIndexOf(1)) * hop - framesOf(0.08)
    if (free < framesOf(0.1) || chance(0.5)) continue
    const [sound, levelDb] = pick<() => [Float32Array, number]>([
      () => [made.click(), between(-25, 3)],
      () => [made.knock().slice(0, free), between(-25, -3)],
      () => [made.breath(), between(-32, -12)]
    ])()
    const inward = Math.round(
      Math.min(between(-0.7, 0.5) * sound.length + between(0, 800), free - sound.length)
    )
    add(sound, isStart ? inward : samples.length - inward - sound.length, levelDb)
  }
}

function withSpeech(voices: Voice[], sounds: Sounds): Example {
  const voice = drawVoice(voices)
  const whole = spoken(voice)
  if (chance(0.7)) made.coloured(whole.samples)
  if (chance(0.3)) made.inRoom(whole.samples, between(-20, -2))
  const gain = 1 / loudLevel(whole.samples, 18)
  const example = withEdges({ ...whole, samples: made.scaled(whole.samples, gain) })
  const [first, last] = [example.speech.indexOf(1), example.speech.lastIndexOf(1)]
  // Real margins have noises of their own, which nobody has labelled.
  example.sound.fill(unsure, 0, Math.max(0, first - 2)).fill(unsure, last + 3)
  addMouthAndKeys(example)
  if (chance(0.3)) addVoice(example, spoken(drawVoice(voices.filter((other) => other !== voice))))
  else if (chance(0.6)) {
    for (let count = pick([1, 1, 2]); count > 0; count--)
      addSound(example, drawSound(sounds), Math.floor(between(first - 15, last)), between(-9, 12))
  }
  return example
}

function withoutSpeech(sounds: Sounds): Example {
  const example = blank(new Float32Array(framesOf(between(1, 3))))
  const sound = chance(0.35)
    ? made.coloured(chance(0.5) ? made.cough() : resample(pick(sounds.coughs), anyRateHz(), wideRateHz))
    : chance(0.1)
      ? made.breath()
      : drawSound(sounds)
  addSound(example, sound, Math.floor(between(0, example.speech.length / 2)), between(0, 5))
  example.sound.fill(unsure)
  return example
}

/** What the room and the recorder add. */
function recorded({ samples }: Example): Float32Array {
  const noise = made.roomNoise(samples.length / wideRateHz)
  addTo(
    samples,
    noise,
    0,
    fromDb(chance(0.25) ? between(-32, -12) : between(-70, -32)) / loudLevel(noise, 40)
  )
  if (chance(0.1)) made.gated(samples, fromDb(between(-35, -20)))
  const fadeSeconds = chance(0.25) ? logBetween(0.002, 0.012) : 0
  const gain = fromDb(chance(0.05) ? between(0, 9) : between(-22, 0)) / samplePeak(samples)
  made.faded(made.scaled(samples, gain), fadeSeconds, fadeSeconds)
  const stored = chance(0.07) ? made.narrowed(samples) : samples
  for (let n = 0; n < stored.length; n++)
    stored[n] = Math.round(Math.max(-1, Math.min(1, stored[n])) * 32768) / 32768
  return stored
}

/** A row for each step: the features, then the labels of speech, another sound, another voice and a cut. */
function rowsOf(example: Example): Float32Array | undefined {
  const steps = stepsOf(recorded(example), wideRateHz)
  if (!steps || steps.centres.length < 10) return undefined
  const { values, width, steps: count } = featuresOf(steps, trackPitch(steps.low, lowRateHz))
  const rows = new Float32Array(count * (width + 4))
  for (let step = 0; step < count; step++) {
    const at = Math.floor(frameAt(steps, step + 0.5) / hop)
    const cut = step === 0 ? example.cuts[0] : step === count - 1 ? example.cuts[1] : unsure
    rows.set(values.subarray(step * width, (step + 1) * width), step * (width + 4))
    rows.set([example.speech[at], example.sound[at], example.voice[at], cut], step * (width + 4) + width)
  }
  return rows
}

async function writeExamples(folder: string): Promise<void> {
  const [voices, sounds] = [await readVoices(), await readSounds()]
  mkdirSync(folder, { recursive: true })
  for (const [part, count] of Object.entries(counts)) {
    const own = voices.filter(({ validates }) => validates === (part === 'validating'))
    const [path, lengths] = [join(folder, `${part}.f32`), [] as number[]]
    writeFileSync(path, '')
    while (lengths.length < count) {
      const rows = rowsOf(chance(0.1) ? withoutSpeech(sounds) : withSpeech(own, sounds))
      if (!rows) continue
      appendFileSync(path, rows)
      lengths.push(rows.length)
    }
    writeFileSync(join(folder, `${part}.json`), JSON.stringify(lengths))
  }
}

void writeExamples(process.argv[2])
