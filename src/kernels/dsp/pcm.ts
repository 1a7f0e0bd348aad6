// Little-endian integer samples to floats and back. Both ways scale by the same power of two, so a round trip
// changes nothing. `step` is the distance in bytes between the samples of one channel.

export function fromInt16(bytes: usize, step: usize, samples: usize, count: usize): void {
  const scale: f32 = 1.0 / 32768
  let index: usize = 0
  for (; step === 2 && index + 4 <= count; index += 4) {
    const whole = f32x4.convert_i32x4_s(v128.load16x4_s(bytes + index * 2))
    v128.store(samples + index * 4, f32x4.mul(whole, f32x4.splat(scale)))
  }
  for (; index < count; index++) store<f32>(samples + index * 4, f32(load<i16>(bytes + index * step)) * scale)
}

export function fromInt24(bytes: usize, step: usize, samples: usize, count: usize): void {
  const scale: f32 = 1.0 / 8388608
  // Each load starts a byte early, which puts the sample's sign at the top; the shift drops that byte.
  let at = bytes - 1
  let index: usize = 0
  for (; index + 4 <= count; index += 4, at += 4 * step) {
    const words = i32x4(
      load<i32>(at),
      load<i32>(at + step),
      load<i32>(at + 2 * step),
      load<i32>(at + 3 * step)
    )
    v128.store(
      samples + index * 4,
      f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(words, 8)), f32x4.splat(scale))
    )
  }
  for (; index < count; index++, at += step) store<f32>(samples + index * 4, f32(load<i32>(at) >> 8) * scale)
}

function quantise(sample: f32, gain: f32, fullScale: f32): i32 {
  return i32(max(-fullScale, min(fullScale - 1, nearest(sample * (gain * fullScale)))))
}

export function toInt16(samples: usize, bytes: usize, count: usize, gain: f32): void {
  const scale = f32x4.splat(gain * 32768)
  let index: usize = 0
  for (; index + 4 <= count; index += 4) {
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(samples + index * 4), scale)))
    v128.store64_lane(bytes + index * 2, i16x8.narrow_i32x4_s(whole, whole), 0)
  }
  for (; index < count; index++) {
    store<i16>(bytes + index * 2, quantise(load<f32>(samples + index * 4), gain, 32768))
  }
}

export function toInt24(samples: usize, bytes: usize, count: usize, gain: f32): void {
  for (let index: usize = 0; index < count; index++, bytes += 3) {
    const whole = quantise(load<f32>(samples + index * 4), gain, 8388608)
    store<u16>(bytes, whole)
    store<u8>(bytes, whole >> 16, 2)
  }
}
