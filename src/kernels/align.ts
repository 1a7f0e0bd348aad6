// The aligner's inner loops. Arguments that name arrays are byte offsets of f32 rows in this module's memory.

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

/**
 * Adds the product of `left` and `right` to `out`, four rows by eight columns at a time: both counts are multiples of
 * those. `left` is read by two strides, in bytes, so that it can be its own transpose.
 */
export function addProduct(
  left: usize,
  rowStride: i32,
  innerStride: i32,
  right: usize,
  out: usize,
  rows: i32,
  inner: i32,
  columns: i32
): void {
  const line = columns * 4
  for (let column = 0; column < line; column += 32) {
    for (let row = 0; row < rows; row += 4) {
      const cell = out + row * line + column
      let low0 = v128.load(cell)
      let high0 = v128.load(cell, 16)
      let low1 = v128.load(cell + line)
      let high1 = v128.load(cell + line, 16)
      let low2 = v128.load(cell + 2 * line)
      let high2 = v128.load(cell + 2 * line, 16)
      let low3 = v128.load(cell + 3 * line)
      let high3 = v128.load(cell + 3 * line, 16)
      let factor = left + row * rowStride
      let other = right + column
      for (let at = 0; at < inner; at++) {
        const low = v128.load(other)
        const high = v128.load(other, 16)
        let value = v128.load32_splat(factor)
        low0 = f32x4.add(low0, f32x4.mul(value, low))
        high0 = f32x4.add(high0, f32x4.mul(value, high))
        value = v128.load32_splat(factor + rowStride)
        low1 = f32x4.add(low1, f32x4.mul(value, low))
        high1 = f32x4.add(high1, f32x4.mul(value, high))
        value = v128.load32_splat(factor + 2 * rowStride)
        low2 = f32x4.add(low2, f32x4.mul(value, low))
        high2 = f32x4.add(high2, f32x4.mul(value, high))
        value = v128.load32_splat(factor + 3 * rowStride)
        low3 = f32x4.add(low3, f32x4.mul(value, low))
        high3 = f32x4.add(high3, f32x4.mul(value, high))
        factor += innerStride
        other += line
      }
      v128.store(cell, low0)
      v128.store(cell, high0, 16)
      v128.store(cell + line, low1)
      v128.store(cell + line, high1, 16)
      v128.store(cell + 2 * line, low2)
      v128.store(cell + 2 * line, high2, 16)
      v128.store(cell + 3 * line, low3)
      v128.store(cell + 3 * line, high3, 16)
    }
  }
}
