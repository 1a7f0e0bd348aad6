// The inner loops of the letter-to-sound network; see src/main/pronunciation/lts/network.ts. A row is WIDTH floats,
// and a list of rows is an array of their byte addresses.

export const WIDTH: i32 = 128
const ROW_BYTES: usize = <usize>WIDTH * 4

function rowAt(rows: usize, index: i32): usize {
  return <usize>load<u32>(rows + ((<usize>index) << 2))
}

/** Stores the sum of the rows. */
export function sumRows(rows: usize, count: i32, sum: usize): void {
  for (let at: usize = 0; at < ROW_BYTES; at += 128) {
    let a = f32x4.splat(0),
      b = a,
      c = a,
      d = a,
      e = a,
      f = a,
      g = a,
      h = a
    for (let index = 0; index < count; index++) {
      const row = rowAt(rows, index) + at
      a = f32x4.add(a, v128.load(row))
      b = f32x4.add(b, v128.load(row, 16))
      c = f32x4.add(c, v128.load(row, 32))
      d = f32x4.add(d, v128.load(row, 48))
      e = f32x4.add(e, v128.load(row, 64))
      f = f32x4.add(f, v128.load(row, 80))
      g = f32x4.add(g, v128.load(row, 96))
      h = f32x4.add(h, v128.load(row, 112))
    }
    v128.store(sum + at, a)
    v128.store(sum + at, b, 16)
    v128.store(sum + at, c, 32)
    v128.store(sum + at, d, 48)
    v128.store(sum + at, e, 64)
    v128.store(sum + at, f, 80)
    v128.store(sum + at, g, 96)
    v128.store(sum + at, h, 112)
  }
}

/** Sets the negative values of a row to zero. */
export function rectify(row: usize): void {
  for (let at = row; at < row + ROW_BYTES; at += 16) v128.store(at, f32x4.pmax(v128.load(at), f32x4.splat(0)))
}

/** Stores the dot product of `hidden` with each row. */
export function dotRows(hidden: usize, rows: usize, count: i32, dots: usize): void {
  for (let index = 0; index < count; index++) {
    let a = f32x4.splat(0),
      b = a,
      c = a,
      d = a
    for (let from = hidden, row = rowAt(rows, index); from < hidden + ROW_BYTES; from += 64, row += 64) {
      a = f32x4.add(a, f32x4.mul(v128.load(from), v128.load(row)))
      b = f32x4.add(b, f32x4.mul(v128.load(from, 16), v128.load(row, 16)))
      c = f32x4.add(c, f32x4.mul(v128.load(from, 32), v128.load(row, 32)))
      d = f32x4.add(d, f32x4.mul(v128.load(from, 48), v128.load(row, 48)))
    }
    a = f32x4.add(f32x4.add(a, b), f32x4.add(c, d))
    const low = f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1)
    store<f32>(dots + ((<usize>index) << 2), low + f32x4.extract_lane(a, 2) + f32x4.extract_lane(a, 3))
  }
}

function addScaled(to: usize, from: usize, factor: f32): void {
  const scale = f32x4.splat(factor)
  for (const end = to + ROW_BYTES; to < end; to += 64, from += 64) {
    v128.store(to, f32x4.add(v128.load(to), f32x4.mul(scale, v128.load(from))))
    v128.store(to, f32x4.add(v128.load(to, 16), f32x4.mul(scale, v128.load(from, 16))), 16)
    v128.store(to, f32x4.add(v128.load(to, 32), f32x4.mul(scale, v128.load(from, 32))), 32)
    v128.store(to, f32x4.add(v128.load(to, 48), f32x4.mul(scale, v128.load(from, 48))), 48)
  }
}

/** Moves each output row by its step along `hidden`, and stores the step that this asks of `hidden`. */
export function updateOutputs(hidden: usize, rows: usize, count: i32, steps: usize, hiddenStep: usize): void {
  memory.fill(hiddenStep, 0, ROW_BYTES)
  for (let index = 0; index < count; index++) {
    const step = load<f32>(steps + ((<usize>index) << 2))
    if (step === 0) continue
    addScaled(hiddenStep, rowAt(rows, index), step)
    addScaled(rowAt(rows, index), hidden, step)
  }
  for (let at: usize = 0; at < ROW_BYTES; at += 16) {
    const isActive = f32x4.gt(v128.load(hidden + at), f32x4.splat(0))
    v128.store(hiddenStep + at, v128.and(v128.load(hiddenStep + at), isActive))
  }
}

export function addToRows(rows: usize, count: i32, step: usize): void {
  for (let index = 0; index < count; index++) addScaled(rowAt(rows, index), step, 1)
}
