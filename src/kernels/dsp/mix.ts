/** Replaces `into` by (`into` + `other`) × `scale`. */
export function mixInto(into: usize, other: usize, count: usize, scale: f32): void {
  let at: usize = 0
  for (; at + 16 <= count * 4; at += 16) {
    v128.store(
      into + at,
      f32x4.mul(f32x4.add(v128.load(into + at), v128.load(other + at)), f32x4.splat(scale))
    )
  }
  for (; at < count * 4; at += 4)
    store<f32>(into + at, (load<f32>(into + at) + load<f32>(other + at)) * scale)
}

/** The sum of squares about the mean. */
export function squaredDeviation(samples: usize, count: usize): f64 {
  let sums = f64x2.splat(0)
  let squares = f64x2.splat(0)
  for (let index: usize = 0; index < count; index += 2, samples += 8) {
    const pair = f64x2.promote_low_f32x4(
      index + 1 < count ? v128.load64_zero(samples) : v128.load32_zero(samples)
    )
    sums = f64x2.add(sums, pair)
    squares = f64x2.add(squares, f64x2.mul(pair, pair))
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)
  return max(0, f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) - (sum * sum) / f64(count))
}
