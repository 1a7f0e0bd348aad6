import { highPass, lowPass } from '../src/main/audio/filters'
import { loudnessLufs } from '../src/main/audio/loudness'
import { readAudio } from '../src/main/audio/read'
import { findSpeech } from '../src/main/audio/trim'
import { lacks, shared } from '../test/support/needs'
import { audibleSpan, click, filesIn, mixed, noise, scaledBy, tone } from '../test/support/signals'
import type { Bench } from './figures'

type Sounds = [seconds: number, Float32Array][]
/** What is added to a recording whose speech, at −23 LUFS, runs from `start` to `end` with a second to spare. */
type Disturbance = (rateHz: number, seconds: number, start: number, end: number) => Sounds

const marginSeconds = 0.15

function breath(rateHz: number): Float32Array {
  const band = highPass(lowPass(noise(0.4, rateHz, -36, 4), rateHz, { cutoffHz: 3000 }), rateHz, {
    cutoffHz: 500
  })
  return band.map((sample, at) => sample * Math.sin((Math.PI * at) / band.length))
}

function rumble(seconds: number, rateHz: number): Float32Array {
  let level = 0
  return noise(seconds, rateHz, -56, 5).map((sample) => (level = level * (1 - 600 / rateHz) + sample))
}

const disturbances: Record<string, Disturbance> = {
  'a quiet room': () => [],
  'key clicks 0.3 s away': (rateHz, _, start, end) =>
    [start - 0.4, start - 0.33, end + 0.3, end + 0.38].map((at) => [at, click(rateHz)]),
  'soft clicks in an echoing room': (rateHz, _, start, end) =>
    [start - 0.6, end + 0.3].map((at) => [at, click(rateHz, 0.1, 0.03)]),
  'breaths 0.3 s away': (rateHz, _, start, end) => [start - 0.7, end + 0.3].map((at) => [at, breath(rateHz)]),
  'hiss 30 dB down': (rateHz, seconds) => [[0, noise(seconds, rateHz, -53, 2)]],
  'hiss 20 dB down': (rateHz, seconds) => [[0, noise(seconds, rateHz, -43, 2)]],
  rumble: (rateHz, seconds) => [[0, rumble(seconds, rateHz)]],
  'mains hum': (rateHz, seconds) => [50, 100, 150, 250].map((hz) => [0, tone(hz, seconds, rateHz, 0.6 / hz)])
}

/** How often an end is found further from where a plain threshold puts it in the clean recording than the margin. */
export const run: Bench = async (report) => {
  if (lacks('shared')) return
  const sets = ['voicebank-48k/clean', 'ljspeech/wavs', 'cmu-arctic', 'praatio-48k', 'thorsten-de']
  const recordings = []
  for (const file of sets.flatMap((set) => filesIn(shared('data', 'speech', set)))) {
    const { rateHz, channels } = await readAudio(file)
    const speech = scaledBy(channels[0], -23 - loudnessLufs(channels[0], rateHz))
    const { startFrame, endFrame } = audibleSpan(speech, rateHz)
    const samples = mixed(noise(speech.length / rateHz + 2, rateHz, -68), rateHz, [1, speech])
    recordings.push({ rateHz, samples, start: 1 + startFrame / rateHz, end: 1 + endFrame / rateHz })
  }
  for (const [name, disturb] of Object.entries(disturbances)) {
    const gains = recordings.flatMap(({ rateHz, samples, start, end }) => {
      const found = findSpeech(
        mixed(samples, rateHz, ...disturb(rateHz, samples.length / rateHz, start, end)),
        rateHz
      )
      return found
        ? [start - found.startFrame / rateHz, found.endFrame / rateHz - end]
        : [-Infinity, -Infinity]
    })
    const kept = gains.filter((gain) => gain > marginSeconds).length
    const cut = gains.filter((gain) => gain < -marginSeconds).length
    report({
      name: `Ends cut into, with ${name}`,
      value: cut,
      unit: `of ${gains.length}`,
      note: `${kept} left long`
    })
  }
}
