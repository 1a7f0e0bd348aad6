// The aligner's inner loop. Arguments that name arrays are byte offsets of f32 rows in this module's memory.

/**
 * Writes the squared distance from each of `rows` frames to each mean. `width` is the length of a
 * frame. Means are stored in groups of eight, each group one dimension after another.
 */
export function distances(frames: usize, rows: i32, means: usize, groups: i32, width: i32, out: usize): void {
  for (let row = 0; row < rows; row++) {
    const frame = frames + row * width * 4
    let mean = means
    for (let group = 0; group < groups; group++) {
      let low = f32x4.splat(0)
      let high = f32x4.splat(0)
      for (let at = 0; at < width; at++) {
        const value = v128.load32_splat(frame + at * 4)
        const lowGap = f32x4.sub(value, v128.load(mean))
        const highGap = f32x4.sub(value, v128.load(mean, 16))
        low = f32x4.add(low, f32x4.mul(lowGap, lowGap))
        high = f32x4.add(high, f32x4.mul(highGap, highGap))
        mean += 32
      }
      v128.store(out, low)
      v128.store(out, high, 16)
      out += 32
    }
  }
}
