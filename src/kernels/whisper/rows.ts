// What is done to each value or row by itself. Counts and widths are multiples of 4.

function sumOfLanes(values: v128): f32 {
  const low = f32x4.extract_lane(values, 0) + f32x4.extract_lane(values, 1)
  return low + f32x4.extract_lane(values, 2) + f32x4.extract_lane(values, 3)
}

function largestLane(values: v128): f32 {
  const low = max(f32x4.extract_lane(values, 0), f32x4.extract_lane(values, 1))
  return max(low, max(f32x4.extract_lane(values, 2), f32x4.extract_lane(values, 3)))
}

function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.splat(constant))
}

/** e to a power of at most 0, within 4 parts in a million. It stops at e⁻⁶⁰, well clear of the slow subnormal numbers. */
function exp(power: v128): v128 {
  const twos = f32x4.mul(f32x4.pmax(power, f32x4.splat(-60)), f32x4.splat(1.44269504))
  // Adding 1.5 × 2²³ rounds, and leaves the whole number in the low bits.
  const shifted = f32x4.add(twos, f32x4.splat(12582912))
  const rest = f32x4.sub(twos, f32x4.sub(shifted, f32x4.splat(12582912)))
  let series = inline.always(multiplyAdd(rest, f32x4.splat(0.00133335581), 0.00961812911))
  series = inline.always(multiplyAdd(rest, series, 0.0555041087))
  series = inline.always(multiplyAdd(rest, series, 0.240226507))
  series = inline.always(multiplyAdd(rest, series, 0.693147181))
  series = inline.always(multiplyAdd(rest, series, 1))
  return i32x4.add(series, i32x4.shl(shifted, 23))
}

/** The step that keeps a row's values within `largest`, and the sum of their sizes within `total`. NaN spreads to it. */
export function stepOf(row: usize, width: usize, largest: f32, total: f32): f32 {
  let peak = f32x4.splat(1e-20)
  let sum = f32x4.splat(0)
  for (let at = row; at < row + width * 4; at += 16) {
    const size = f32x4.abs(v128.load(at))
    peak = f32x4.pmax(peak, size)
    sum = f32x4.add(sum, size)
  }
  return max(largestLane(peak) / largest, sumOfLanes(sum) / total)
}

export function add(to: usize, from: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)))
  }
}

/** With the error function of Abramowitz and Stegun, 7.1.26. */
export function gelu(values: usize, count: usize): void {
  for (let at = values; at < values + count * 4; at += 16) {
    const value = v128.load(at)
    const size = f32x4.abs(value)
    const t = f32x4.div(f32x4.splat(1), inline.always(multiplyAdd(size, f32x4.splat(0.231641888), 1)))
    let series = inline.always(multiplyAdd(t, f32x4.splat(0.5307027145), -0.7265760135))
    series = inline.always(multiplyAdd(t, series, 0.7107068705))
    series = inline.always(multiplyAdd(t, series, -0.142248368))
    series = inline.always(multiplyAdd(t, series, 0.127414796))
    const bell = inline.always(exp(f32x4.mul(f32x4.mul(size, size), f32x4.splat(-0.5))))
    const tail = f32x4.mul(f32x4.mul(series, t), bell)
    v128.store(at, f32x4.sub(f32x4.pmax(value, f32x4.splat(0)), f32x4.mul(size, tail)))
  }
}

export function layerNorm(from: usize, rows: usize, width: usize, gain: usize, bias: usize, to: usize): void {
  const bytes = width * 4
  for (const end = from + rows * bytes; from < end; from += bytes, to += bytes) {
    let sum = f32x4.splat(0)
    for (let at: usize = 0; at < bytes; at += 16) sum = f32x4.add(sum, v128.load(from + at))
    const mean = f32x4.splat(sumOfLanes(sum) / <f32>width)
    let squares = f32x4.splat(0)
    for (let at: usize = 0; at < bytes; at += 16) {
      const gap = f32x4.sub(v128.load(from + at), mean)
      squares = f32x4.add(squares, f32x4.mul(gap, gap))
    }
    const factor = f32x4.splat(1 / sqrt<f32>(sumOfLanes(squares) / <f32>width + 1e-5))
    for (let at: usize = 0; at < bytes; at += 16) {
      const normal = f32x4.mul(f32x4.sub(v128.load(from + at), mean), factor)
      v128.store(to + at, f32x4.add(f32x4.mul(normal, v128.load(gain + at)), v128.load(bias + at)))
    }
  }
}

/** Turns the first `count` of a row's values, times `scale`, into probabilities, and the rest into zeros. */
export function softmax(row: usize, count: usize, width: usize, scale: f32): void {
  const end = row + width * 4
  for (let at = row + count * 4; at < end; at += 4) store<f32>(at, -1e30)
  let peaks = v128.load(row)
  for (let at = row; at < end; at += 16) peaks = f32x4.pmax(peaks, v128.load(at))
  const peak = f32x4.splat(largestLane(peaks))
  let sum = f32x4.splat(0)
  for (let at = row; at < end; at += 16) {
    const power = inline.always(exp(f32x4.mul(f32x4.sub(v128.load(at), peak), f32x4.splat(scale))))
    v128.store(at, power)
    sum = f32x4.add(sum, power)
  }
  const factor = f32x4.splat(1 / sumOfLanes(sum))
  for (let at = row; at < end; at += 16) v128.store(at, f32x4.mul(v128.load(at), factor))
  memory.fill(row + count * 4, 0, (width - count) * 4)
}
