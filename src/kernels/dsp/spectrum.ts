// Eight real blocks are transformed at once: four as the real parts of the lanes, four as the imaginary parts.
import { pass2, pass3, pass4, pass5, pass7, POINT } from './butterflies'

/** Transforms `size` points, using `spare` as well. Returns whichever of the two holds the result. */
export function fft(points: usize, spare: usize, turns: usize, size: usize): usize {
  for (let run: usize = 1; run < size;) {
    const left = size / run
    const radix: usize = left % 4 === 0 ? 4 : left % 2 === 0 ? 2 : left % 3 === 0 ? 3 : left % 5 === 0 ? 5 : 7
    if (radix === 4) pass4(points, spare, turns, left / 4, run)
    else if (radix === 2) pass2(points, spare, turns, left / 2, run)
    else if (radix === 3) pass3(points, spare, turns, left / 3, run)
    else if (radix === 5) pass5(points, spare, turns, left / 5, run)
    else pass7(points, spare, turns, left / 7, run)
    const result = spare
    spare = points
    points = result
    run *= radix
  }
  return points
}

/** Turns four rows of four floats into columns. */
function transpose(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from)
  const b = v128.load(from + fromStep)
  const c = v128.load(from + 2 * fromStep)
  const d = v128.load(from + 3 * fromStep)
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5)
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7)
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5)
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7)
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2))
  v128.store(to + toStep, v128.shuffle<f64>(abLow, cdLow, 1, 3))
  v128.store(to + 2 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 0, 2))
  v128.store(to + 3 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 1, 3))
}

/** Makes `count` points from eight blocks of samples that start `hop` samples apart. */
export function gather(samples: usize, hop: usize, points: usize, count: usize): void {
  const step = hop * 4
  let index: usize = 0
  for (; index + 4 <= count; index += 4) {
    for (let part: usize = 0; part < 2; part++) {
      transpose(samples + index * 4 + part * 4 * step, step, points + index * POINT + part * 16, POINT)
    }
  }
  for (; index < count; index++) {
    for (let block: usize = 0; block < 8; block++) {
      store<f32>(points + index * POINT + block * 4, load<f32>(samples + index * 4 + block * step))
    }
  }
}

/** Lays `count` points out as eight blocks of samples, end to end. */
export function scatter(points: usize, samples: usize, count: usize): void {
  const step = count * 4
  let index: usize = 0
  for (; index + 4 <= count; index += 4) {
    for (let part: usize = 0; part < 2; part++) {
      transpose(points + index * POINT + part * 16, POINT, samples + index * 4 + part * 4 * step, step)
    }
  }
  for (; index < count; index++) {
    for (let block: usize = 0; block < 8; block++) {
      store<f32>(samples + index * 4 + block * step, load<f32>(points + index * POINT + block * 4))
    }
  }
}

function scalePoint(from: usize, to: usize, gain: v128): void {
  v128.store(to, f32x4.mul(v128.load(from), gain))
  v128.store(to, f32x4.mul(v128.load(from, 16), gain), 16)
}

/**
 * Multiplies a spectrum by a real, even response, and cuts or pads it to `toSize` bins. Positive and negative
 * frequencies change places, so that a second forward transform acts as the inverse.
 */
export function shapeSpectrum(from: usize, fromSize: usize, to: usize, toSize: usize, response: usize): void {
  const highest = min(fromSize, toSize) / 2
  if (toSize > fromSize) memory.fill(to, 0, toSize * POINT)
  scalePoint(from, to, v128.load32_splat(response))
  for (let bin: usize = 1; bin <= highest; bin++) {
    const gain = v128.load32_splat(response + bin * 4)
    scalePoint(from + bin * POINT, to + (toSize - bin) * POINT, gain)
    scalePoint(from + (fromSize - bin) * POINT, to + bin * POINT, gain)
  }
}

export function applyWindow(points: usize, window: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++, points += POINT) {
    scalePoint(points, points, v128.load32_splat(window + index * 4))
  }
}

function quarterOfSquares(a: v128, b: v128): v128 {
  return f32x4.mul(f32x4.splat(0.25), f32x4.add(f32x4.mul(a, a), f32x4.mul(b, b)))
}

/** Parts the two real signals in each lane of a spectrum, and gives their power in bins 0 to size / 2. */
export function powerOfPairs(spectrum: usize, size: usize, power: usize): void {
  for (let bin: usize = 0; bin <= size / 2; bin++, power += POINT) {
    const here = spectrum + bin * POINT
    const mirror = bin === 0 ? spectrum : spectrum + (size - bin) * POINT
    const re = v128.load(here)
    const im = v128.load(here, 16)
    const mirrorRe = v128.load(mirror)
    const mirrorIm = v128.load(mirror, 16)
    v128.store(power, quarterOfSquares(f32x4.add(re, mirrorRe), f32x4.sub(im, mirrorIm)))
    v128.store(power, quarterOfSquares(f32x4.add(im, mirrorIm), f32x4.sub(re, mirrorRe)), 16)
  }
}
