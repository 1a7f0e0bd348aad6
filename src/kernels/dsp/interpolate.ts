/**
 * Reads `count` values between samples, from position `first` in steps of `step`. `table` has `phases` + 1 rows of
 * `taps` weights (a multiple of four); the two rows around each position are blended.
 */
export function interpolate(
  samples: usize,
  first: f64,
  step: f64,
  table: usize,
  phases: usize,
  taps: usize,
  out: usize,
  count: usize
): void {
  const rowBytes = taps * 4
  for (let index: usize = 0; index < count; index++) {
    const position = first + f64(index) * step
    const phase = (position - floor(position)) * f64(phases)
    const from = samples + usize(position) * 4
    const row = table + usize(phase) * rowBytes
    const blend = f32x4.splat(f32(phase - floor(phase)))
    let sum = f32x4.splat(0)
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const lower = v128.load(row + at)
      const weights = f32x4.add(lower, f32x4.mul(blend, f32x4.sub(v128.load(row + rowBytes + at), lower)))
      sum = f32x4.add(sum, f32x4.mul(weights, v128.load(from + at)))
    }
    const low = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1)
    store<f32>(out + index * 4, low + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3))
  }
}
