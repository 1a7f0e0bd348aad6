// A filter here is two biquads in series. Its state is the last two values of the input, of the first biquad's
// output and of the second's.

/** Keeps a filter that rings out in silence from reaching subnormal numbers, which are slow. */
const TINY: f32 = 1e-15

/** A low-pass or high-pass section without its gain, given as b1, a1 and a2: b0 and b2 are 1. */
function section(at: usize, ends: v128, x1: v128, y1: v128, y2: v128): v128 {
  const past = f32x4.relaxed_nmadd(v128.load(at, 32), y2, f32x4.relaxed_madd(v128.load(at), x1, ends))
  return f32x4.relaxed_nmadd(v128.load(at, 16), y1, past)
}

/** Runs four filters, one in each lane, and stores the sum of squares of each for `frames` frames of `hop` samples. */
export function bandEnergies(
  samples: usize,
  hop: usize,
  frames: usize,
  filters: usize,
  state: usize,
  energies: usize
): void {
  const tiny = f32x4.splat(TINY)
  let x1 = v128.load(state)
  let x2 = v128.load(state, 16)
  let y1 = v128.load(state, 32)
  let y2 = v128.load(state, 48)
  let z1 = v128.load(state, 64)
  let z2 = v128.load(state, 80)
  for (let frame: usize = 0; frame < frames; frame++) {
    let sum = f32x4.splat(0)
    const end = samples + hop * 4
    // With two samples a round, the last two values trade roles instead of registers.
    for (; samples + 4 < end; samples += 8) {
      const first = v128.load32_splat(samples)
      const yFirst = section(filters, f32x4.add(f32x4.add(first, x2), tiny), x1, y1, y2)
      z2 = section(filters + 48, f32x4.add(f32x4.add(yFirst, y2), tiny), y1, z1, z2)
      sum = f32x4.relaxed_madd(z2, z2, sum)
      const second = v128.load32_splat(samples, 4)
      const ySecond = section(filters, f32x4.add(second, x1), first, yFirst, y1)
      z1 = section(filters + 48, f32x4.add(ySecond, y1), yFirst, z2, z1)
      sum = f32x4.relaxed_madd(z1, z1, sum)
      x2 = first
      x1 = second
      y2 = yFirst
      y1 = ySecond
    }
    for (; samples < end; samples += 4) {
      const x0 = v128.load32_splat(samples)
      const y0 = section(filters, f32x4.add(f32x4.add(x0, x2), tiny), x1, y1, y2)
      const z0 = section(filters + 48, f32x4.add(f32x4.add(y0, y2), tiny), y1, z1, z2)
      sum = f32x4.relaxed_madd(z0, z0, sum)
      x2 = x1
      x1 = x0
      y2 = y1
      y1 = y0
      z2 = z1
      z1 = z0
    }
    v128.store(energies + frame * 16, sum)
  }
  v128.store(state, x1)
  v128.store(state, x2, 16)
  v128.store(state, y1, 32)
  v128.store(state, y2, 48)
  v128.store(state, z1, 64)
  v128.store(state, z2, 80)
}

/**
 * The sum of squares after the K-weighting, in double precision, which a pole as low as 38 Hz needs. `filter` has
 * b0, b1, b2, a1 and a2 of the shelf, then a1 and a2 of the high-pass.
 */
export function weightedEnergy(samples: usize, count: usize, filter: usize, state: usize): f64 {
  const b0 = load<f64>(filter)
  const b1 = load<f64>(filter, 8)
  const b2 = load<f64>(filter, 16)
  const a1 = load<f64>(filter, 24)
  const a2 = load<f64>(filter, 32)
  const c1 = load<f64>(filter, 40)
  const c2 = load<f64>(filter, 48)
  let x1 = load<f64>(state)
  let x2 = load<f64>(state, 8)
  let y1 = load<f64>(state, 16)
  let y2 = load<f64>(state, 24)
  let z1 = load<f64>(state, 32)
  let z2 = load<f64>(state, 40)
  let sum: f64 = 0
  for (const end = samples + count * 4; samples < end; samples += 4) {
    const x0 = f64(load<f32>(samples))
    const y0 = b1 * x1 + b2 * x2 + f64(TINY) + b0 * x0 - a2 * y2 - a1 * y1
    const z0 = y2 - y1 - y1 - c2 * z2 + y0 - c1 * z1
    sum += z0 * z0
    x2 = x1
    x1 = x0
    y2 = y1
    y1 = y0
    z2 = z1
    z1 = z0
  }
  store<f64>(state, x1)
  store<f64>(state, x2, 8)
  store<f64>(state, y1, 16)
  store<f64>(state, y2, 24)
  store<f64>(state, z1, 32)
  store<f64>(state, z2, 40)
  return sum
}

/**
 * Like `weightedEnergy`, for 4 × `steps` steps of `hop` samples, and several times as fast: each lane takes a
 * quarter of them, after settling on the step before. So one step more is read, from before `samples`.
 */
export function weightedEnergies(
  samples: usize,
  hop: usize,
  steps: usize,
  filter: usize,
  energies: usize
): void {
  const b0 = f32x4.splat(f32(load<f64>(filter)))
  const b1 = f32x4.splat(f32(load<f64>(filter, 8)))
  const b2 = f32x4.splat(f32(load<f64>(filter, 16)))
  const a1 = f32x4.splat(f32(load<f64>(filter, 24)))
  const a2 = f32x4.splat(f32(load<f64>(filter, 32)))
  // The high-pass runs as a state-variable filter, whose small coefficients keep their precision in a float.
  const damping = f32x4.splat(f32(1 - load<f64>(filter, 48)))
  const tuning = f32x4.splat(f32(1 + load<f64>(filter, 40) + load<f64>(filter, 48)))
  const lane = steps * hop * 4
  let tiny = f32x4.splat(TINY)
  let next = f32x4.splat(0)
  let afterNext = next
  let band = next
  let low = next
  samples -= hop * 4
  for (let step: usize = 0; step <= steps; step++) {
    let sum = f32x4.splat(0)
    for (const end = samples + hop * 4; samples < end; samples += 4) {
      let x = v128.load32_lane(samples + lane, v128.load32_zero(samples), 1)
      x = v128.load32_lane(samples + 3 * lane, v128.load32_lane(samples + 2 * lane, x, 2), 3)
      x = f32x4.add(x, (tiny = f32x4.neg(tiny)))
      const y = f32x4.relaxed_madd(b0, x, next)
      next = f32x4.relaxed_nmadd(a1, y, f32x4.relaxed_madd(b1, x, afterNext))
      afterNext = f32x4.relaxed_nmadd(a2, y, f32x4.mul(b2, x))
      const high = f32x4.relaxed_nmadd(tuning, low, f32x4.relaxed_nmadd(damping, band, y))
      band = f32x4.add(band, high)
      low = f32x4.add(low, band)
      sum = f32x4.relaxed_madd(high, high, sum)
    }
    if (step === 0) continue
    const at = energies + (step - 1) * 4
    v128.store32_lane(at, sum, 0)
    v128.store32_lane(at + steps * 4, sum, 1)
    v128.store32_lane(at + steps * 8, sum, 2)
    v128.store32_lane(at + steps * 12, sum, 3)
  }
}

function highestLane(lanes: v128): f32 {
  const low = max(f32x4.extract_lane(lanes, 0), f32x4.extract_lane(lanes, 1))
  return max(low, max(f32x4.extract_lane(lanes, 2), f32x4.extract_lane(lanes, 3)))
}

export function samplePeak(samples: usize, count: usize): f32 {
  let peaks = f32x4.splat(0)
  let index: usize = 0
  for (; index + 4 <= count; index += 4) peaks = f32x4.pmax(peaks, f32x4.abs(v128.load(samples + index * 4)))
  let peak = highestLane(peaks)
  for (; index < count; index++) peak = max(peak, abs(load<f32>(samples + index * 4)))
  return peak
}

/**
 * The highest of eight points in each interval after `count` samples, looking only beside samples above `floor`.
 * `phases` has eight weights for each of `taps` samples, which reach to both sides of the samples given.
 */
export function truePeak(samples: usize, count: usize, phases: usize, taps: usize, floor: f32): f32 {
  const floors = f32x4.splat(floor)
  let peaks = f32x4.splat(0)
  for (const end = samples + count * 4; samples < end; samples += 4) {
    const near = f32x4.pmax(f32x4.abs(v128.load(samples)), f32x4.abs(v128.load(samples, 16)))
    if (!v128.any_true(f32x4.gt(near, floors))) {
      // Eight quiet samples enclose seven intervals.
      samples += 24
      continue
    }
    if (abs(load<f32>(samples)) <= floor && abs(load<f32>(samples, 4)) <= floor) continue
    const first = samples - (taps / 2 - 1) * 4
    let early = f32x4.splat(0)
    let late = f32x4.splat(0)
    for (let tap: usize = 0; tap < taps; tap++) {
      const sample = v128.load32_splat(first + tap * 4)
      early = f32x4.relaxed_madd(sample, v128.load(phases + tap * 32), early)
      late = f32x4.relaxed_madd(sample, v128.load(phases + tap * 32, 16), late)
    }
    peaks = f32x4.pmax(peaks, f32x4.pmax(f32x4.abs(early), f32x4.abs(late)))
  }
  return highestLane(peaks)
}

export function dotProduct(a: usize, b: usize, count: usize): f32 {
  let sums = f32x4.splat(0)
  let index: usize = 0
  for (; index + 4 <= count; index += 4) {
    sums = f32x4.add(sums, f32x4.mul(v128.load(a + index * 4), v128.load(b + index * 4)))
  }
  let sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1)
  sum += f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3)
  for (; index < count; index++) sum += load<f32>(a + index * 4) * load<f32>(b + index * 4)
  return sum
}
