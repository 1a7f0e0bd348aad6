// Made-up sounds, rooms and microphones, at the network's rate. Each draws its own details at random.
import { seededRandom } from '../../src/common/random'
import { fromDb } from '../../src/main/audio/decibels'
import { wideRateHz } from '../../src/main/audio/events/steps'
import { resample } from '../../src/main/audio/resample'

export const random = seededRandom(1)
export const chance = (share: number): boolean => random() < share
export const between = (low: number, high: number): number => low + (high - low) * random()
export const logBetween = (low: number, high: number): number => low * (high / low) ** random()
export const pick = <T>(choices: T[]): T => choices[Math.floor(random() * choices.length)]
export const framesOf = (seconds: number): number => Math.round(seconds * wideRateHz)

export function addTo(base: Float32Array, sound: Float32Array, startFrame: number, gain = 1): Float32Array {
  const end = Math.min(sound.length, base.length - startFrame)
  for (let n = Math.max(0, -startFrame); n < end; n++) base[startFrame + n] += gain * sound[n]
  return base
}

export function shaped(sound: Float32Array, gainAt: (seconds: number) => number): Float32Array {
  for (let n = 0; n < sound.length; n++) sound[n] *= gainAt(n / wideRateHz)
  return sound
}

export function scaled(sound: Float32Array, gain: number): Float32Array {
  for (let n = 0; n < sound.length; n++) sound[n] *= gain
  return sound
}

export function faded(sound: Float32Array, inSeconds: number, outSeconds: number): Float32Array {
  shaped(sound.subarray(0, framesOf(inSeconds)), (time) => time / inSeconds)
  shaped(sound.subarray(sound.length - framesOf(outSeconds)), (time) => 1 - time / outSeconds)
  return sound
}

/** Filters in place, by the formulas of Bristow-Johnson's cookbook. */
function filter(
  sound: Float32Array,
  kind: 'low' | 'high' | 'peak',
  hz: number,
  q = 0.7,
  gainDb = 0
): Float32Array {
  const angle = (2 * Math.PI * hz) / wideRateHz
  const [cos, alpha, size] = [Math.cos(angle), Math.sin(angle) / (2 * q), fromDb(gainDb / 2)]
  const [b0, b1, b2] = {
    low: [(1 - cos) / 2, 1 - cos, (1 - cos) / 2],
    high: [(1 + cos) / 2, -1 - cos, (1 + cos) / 2],
    peak: [1 + alpha * size, -2 * cos, 1 - alpha * size]
  }[kind]
  const a0 = 1 + alpha / size
  return biquad(sound, b0 / a0, b1 / a0, b2 / a0, (-2 * cos) / a0, (1 - alpha / size) / a0)
}

function biquad(
  sound: Float32Array,
  b0: number,
  b1: number,
  b2: number,
  a1: number,
  a2: number
): Float32Array {
  let first = 0
  let second = 0
  for (let n = 0; n < sound.length; n++) {
    // The offset keeps silence out of denormal numbers, which are slow.
    const value = sound[n] + 1e-12
    const out = b0 * value + first
    first = b1 * value - a1 * out + second
    second = b2 * value - a2 * out
    sound[n] = out
  }
  return sound
}

const hiss = Float32Array.from({ length: framesOf(60) }, () => random() + random() + random() - 1.5)

function white(seconds: number): Float32Array {
  const start = Math.floor(random() * (hiss.length - framesOf(seconds)))
  return hiss.slice(start, start + framesOf(seconds))
}

function sine(hz: number, seconds: number): Float32Array {
  const [turn, phase] = [(2 * Math.PI * hz) / wideRateHz, between(0, 7)]
  const wave = new Float32Array(framesOf(seconds))
  if (hz < wideRateHz / 2) for (let n = 0; n < wave.length; n++) wave[n] = Math.sin(turn * n + phase)
  return wave
}

const decaying = (sound: Float32Array, seconds: number): Float32Array =>
  shaped(sound, (time) => Math.exp(-time / seconds))

export function coloured(sound: Float32Array): Float32Array {
  for (let peak = 0; peak < 3; peak++)
    filter(sound, 'peak', logBetween(100, 6000), logBetween(0.4, 2), between(-9, 9))
  if (chance(0.3)) filter(sound, 'high', logBetween(60, 350))
  return chance(0.15) ? filter(sound, 'low', logBetween(1800, 7000)) : sound
}

/** Schroeder's reverberator, with early reflections. */
export function inRoom(sound: Float32Array, wetDb: number): Float32Array {
  const seconds = logBetween(0.15, 0.8)
  const echo = new Float32Array(sound.length)
  const line = new Float32Array(sound.length)
  for (let comb = 0; comb < 6; comb++) {
    const delay = framesOf(between(0.013, 0.05))
    const gain = fromDb((-60 * delay) / framesOf(seconds))
    line.fill(0, 0, delay)
    for (let n = delay; n < line.length; n++) line[n] = gain * (sound[n - delay] + line[n - delay] + 1e-12)
    addTo(echo, line, 0, (chance(0.5) ? 0.4 : -0.4) * Math.sqrt(1 - gain ** 2))
  }
  for (const delay of [between(0.003, 0.008), between(0.001, 0.003)].map(framesOf)) {
    const input = echo.slice()
    for (let n = delay; n < echo.length; n++) echo[n] = input[n - delay] + 0.7 * (echo[n - delay] - input[n])
  }
  for (let wall = 0; wall < 3; wall++) addTo(echo, sound, framesOf(between(0.002, 0.02)), between(-0.4, 0.4))
  return addTo(sound, filter(echo, 'low', between(2500, 7000)), 0, fromDb(wetDb))
}

export function roomNoise(seconds: number): Float32Array {
  const noise = addTo(
    filter(white(seconds), 'low', logBetween(60, 5000)),
    white(seconds),
    0,
    logBetween(0.003, 0.5)
  )
  if (chance(0.15)) {
    const mainsHz = pick([50, 60])
    for (let line = 0; line < 4; line++)
      addTo(
        noise,
        sine(chance(0.8) ? mainsHz * Math.ceil(logBetween(0.6, 12)) : logBetween(200, 7000), seconds),
        0,
        logBetween(0.02, 0.6)
      )
  }
  return coloured(noise)
}

/** As from noise removal, which turns down whatever is faint. */
export function gated(sound: Float32Array, threshold: number): Float32Array {
  const [release, closed] = [1 / framesOf(logBetween(0.005, 0.08)), chance(0.5) ? 0 : logBetween(0.01, 0.2)]
  let [peak, gain] = [0, closed]
  for (let n = 0; n < sound.length; n++) {
    peak = Math.max(Math.abs(sound[n]), peak * 0.997)
    gain += peak > threshold ? (1 - gain) * 0.03 : (closed - gain) * release
    sound[n] *= gain
  }
  return sound
}

export const narrowed = (sound: Float32Array): Float32Array =>
  resample(resample(sound, wideRateHz, 8000), 8000, wideRateHz)

/** Some blows on something that resounds: a knuckle on a door, or the door itself. */
export function knock(): Float32Array {
  const seconds = logBetween(0.008, 0.15)
  const blow = decaying(
    filter(white(6 * seconds), 'low', logBetween(150, 7000)),
    seconds * logBetween(0.2, 1)
  )
  for (let mode = Math.floor(between(0, 4)); mode > 0; mode--)
    addTo(
      blow,
      decaying(sine(logBetween(55, 1200), 6 * seconds), seconds * logBetween(0.4, 1)),
      0,
      logBetween(0.1, 2)
    )
  const [count, gap] = [pick([1, 1, 2, 3, 4]), framesOf(between(0.12, 0.3))]
  const blows = new Float32Array((count - 1) * gap + blow.length)
  for (let index = 0; index < count; index++) addTo(blows, blow, index * gap, between(0.7, 1))
  return blows
}

/** Beeps, a warble between two notes, or a bell that is struck again and again. */
export function ring(): Float32Array {
  const [seconds, hz, beatHz] = [logBetween(0.25, 2.5), logBetween(350, 3000), logBetween(2, 28)]
  const ratios = pick([
    [1],
    [1, between(1.05, 1.4)],
    [1, 2, 3],
    [1, 3, 5],
    [1, between(1.3, 2.8), between(2.8, 5.5)]
  ])
  const note = (baseHz: number): Float32Array =>
    ratios.reduce(
      (sum, ratio) => addTo(sum, sine(baseHz * ratio, seconds), 0, logBetween(0.3, 1)),
      sine(baseHz, seconds).fill(0)
    )
  const phase = (time: number): number => (time * beatHz) % 1
  return pick([
    () => note(hz),
    () => decaying(note(hz), seconds / 3),
    () => shaped(note(hz), (time) => Number(phase(time) < 0.5)),
    () => shaped(note(hz), (time) => Math.exp(-2 * phase(time))),
    () =>
      addTo(
        shaped(note(hz), (time) => Number(phase(time) < 0.5)),
        shaped(note(hz * between(1.1, 1.4)), (time) => Number(phase(time) >= 0.5)),
        0
      )
  ])()
}

function throughMouth(source: Float32Array): Float32Array {
  for (const hz of [between(350, 900), between(1000, 1900), between(2200, 3600)])
    filter(source, 'peak', hz, between(2, 6), between(6, 18))
  return filter(filter(source, 'high', logBetween(120, 500)), 'low', logBetween(1200, 6500))
}

/** Bursts of air, each of which may end in a rough voice. */
export function cough(): Float32Array {
  const sound = new Float32Array(framesOf(1.3))
  for (let burst = pick([1, 1, 2, 2, 3]), start = 0; burst > 0; burst--) {
    const [seconds, rise, fall] = [between(0.2, 0.42), logBetween(0.004, 0.03), logBetween(0.04, 0.16)]
    const air = shaped(
      white(seconds),
      (time) => Math.min(time / rise, 1) * Math.exp(-time / fall) * (1 - (time / seconds) ** 4)
    )
    const [pitchHz, voicing] = [logBetween(130, 400), chance(0.6) ? logBetween(0.5, 4) : 0]
    for (
      let time = seconds * between(0.1, 0.6);
      time < seconds * 0.8;
      time += (between(0.85, 1.15) * (1 + time)) / pitchHz
    )
      air[framesOf(time)] += voicing * between(0.4, 1)
    addTo(sound, air, start, between(0.5, 1))
    start += air.length
  }
  return throughMouth(sound)
}

/** Syllables of a few harmonics, such as stand in for a voice in tests. */
export function buzz(): Float32Array {
  const [seconds, pitchHz, syllablesHz] = [between(0.5, 3), logBetween(100, 240), between(3, 5)]
  const [waver, glide, depth] = [between(0, 0.12), between(-0.05, 0.15), pick([0.6, 1, 1])]
  const harmonics = [1, 2, 3, 4, 5, 6, 7, 9].filter(
    (harmonic) => chance(harmonic < 5 ? 0.9 : 0.4) || harmonic === 3
  )
  let phase = 0
  return shaped(new Float32Array(framesOf(seconds)).fill(0.2), (time) => {
    phase += (2 * Math.PI * pitchHz * (1 + waver * Math.sin(5 * time) + glide * time)) / wideRateHz
    const wave = harmonics.reduce((sum, harmonic) => sum + Math.sin(harmonic * phase) / harmonic, 0)
    return wave * (1 - depth * Math.cos(Math.PI * syllablesHz * time) ** 2)
  })
}

export function breath(): Float32Array {
  const seconds = between(0.15, 0.6)
  return shaped(throughMouth(white(seconds)), (time) => Math.sin((Math.PI * time) / seconds))
}

/** A key, a mouse button or the lips. */
export function click(): Float32Array {
  const seconds = logBetween(0.001, 0.02)
  return decaying(coloured(filter(white(8 * seconds), 'low', logBetween(300, 7500))), seconds)
}
