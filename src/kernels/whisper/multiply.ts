// Matrices of floats, for attention. A stride is the distance between rows, in bytes.

/** `out` = `left` × `right`. `columns` is a multiple of 8, and `left` and `out` have room for rows in fours. */
export function multiply(
  left: usize,
  leftStride: usize,
  right: usize,
  rightStride: usize,
  out: usize,
  outStride: usize,
  rows: usize,
  inner: usize,
  columns: usize
): void {
  for (let column: usize = 0; column < columns * 4; column += 32) {
    for (let row: usize = 0; row < rows; row += 4) {
      const to = out + row * outStride + column
      tile(left + row * leftStride, leftStride, right + column, rightStride, to, outStride, inner)
    }
  }
}

function tile(
  left: usize,
  leftStride: usize,
  right: usize,
  rightStride: usize,
  out: usize,
  outStride: usize,
  inner: usize
): void {
  let a0 = f32x4.splat(0),
    a1 = a0,
    b0 = a0,
    b1 = a0,
    c0 = a0,
    c1 = a0,
    d0 = a0,
    d1 = a0
  const end = left + inner * 4
  const third = leftStride * 2
  const fourth = leftStride * 3
  do {
    const low = v128.load(right)
    const high = v128.load(right, 16)
    let value = v128.load32_splat(left)
    a0 = f32x4.add(a0, f32x4.mul(value, low))
    a1 = f32x4.add(a1, f32x4.mul(value, high))
    value = v128.load32_splat(left + leftStride)
    b0 = f32x4.add(b0, f32x4.mul(value, low))
    b1 = f32x4.add(b1, f32x4.mul(value, high))
    value = v128.load32_splat(left + third)
    c0 = f32x4.add(c0, f32x4.mul(value, low))
    c1 = f32x4.add(c1, f32x4.mul(value, high))
    value = v128.load32_splat(left + fourth)
    d0 = f32x4.add(d0, f32x4.mul(value, low))
    d1 = f32x4.add(d1, f32x4.mul(value, high))
    left += 4
    right += rightStride
  } while (left < end)
  v128.store(out, a0)
  v128.store(out, a1, 16)
  v128.store(out + outStride, b0)
  v128.store(out + outStride, b1, 16)
  v128.store(out + outStride * 2, c0)
  v128.store(out + outStride * 2, c1, 16)
  v128.store(out + outStride * 3, d0)
  v128.store(out + outStride * 3, d1, 16)
}

export function transpose(from: usize, rows: usize, width: usize, to: usize, toStride: usize): void {
  for (let column: usize = 0; column < width; column++) {
    for (let row: usize = 0; row < rows; row++) {
      store<f32>(to + column * toStride + row * 4, load<f32>(from + (row * width + column) * 4))
    }
  }
}
