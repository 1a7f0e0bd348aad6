// A dense layer in whole numbers: weights of 8 bits with a scale for each output, inputs of 16 bits with a scale for
// each row. Both are stored in pairs of neighbouring columns, which is what i32x4.dot_i16x8_s multiplies.
// Weights lie in panels of eight outputs, and inputs in tiles of four rows. Widths are multiples of 8.

import { stepOf } from './rows'

/** This many tiles of inputs stay in the cache while every panel passes them. */
const TILES_AT_ONCE: usize = 12

/** Eight floats, scaled and rounded to 16 bits. */
function rounded(at: usize, factor: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(at), factor))),
    i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(at, 16), factor)))
  )
}

export function packWeights(floats: usize, outputs: usize, width: usize, panels: usize, scales: usize): void {
  for (let output: usize = 0; output < outputs; output++) {
    const row = floats + output * width * 4
    const step = stepOf(row, width, 127, f32.MAX_VALUE)
    store<f32>(scales + output * 4, step)
    const factor = f32x4.splat(1 / step)
    let to = panels + (output & ~7) * width + (output & 7) * 2
    for (let at = row; at < row + width * 4; at += 32, to += 64) {
      const words = inline.always(rounded(at, factor))
      const bytes = i8x16.narrow_i16x8_s(words, words)
      v128.store16_lane(to, bytes, 0)
      v128.store16_lane(to, bytes, 1, 16)
      v128.store16_lane(to, bytes, 2, 32)
      v128.store16_lane(to, bytes, 3, 48)
    }
  }
}

export function quantise(floats: usize, rows: usize, width: usize, tiles: usize, scales: usize): void {
  for (let index: usize = 0; index < rows; index++) {
    const row = floats + index * width * 4
    // 127 times this total is under 2³¹, so no sum of products overflows.
    const step = stepOf(row, width, 32000, 16e6)
    store<f32>(scales + index * 4, step)
    const factor = f32x4.splat(1 / step)
    let to = tiles + (index & ~3) * width * 2 + (index & 3) * 4
    for (let at = row; at < row + width * 4; at += 32, to += 64) {
      const words = inline.always(rounded(at, factor))
      v128.store32_lane(to, words, 0)
      v128.store32_lane(to, words, 1, 16)
      v128.store32_lane(to, words, 2, 32)
      v128.store32_lane(to, words, 3, 48)
    }
  }
}

function storeSums(low: v128, high: v128, rowScale: usize, scales: usize, bias: usize, out: usize): void {
  const factor = v128.load32_splat(rowScale)
  const first = f32x4.mul(f32x4.convert_i32x4_s(low), f32x4.mul(factor, v128.load(scales)))
  const second = f32x4.mul(f32x4.convert_i32x4_s(high), f32x4.mul(factor, v128.load(scales, 16)))
  v128.store(out, f32x4.add(first, v128.load(bias)))
  v128.store(out, f32x4.add(second, v128.load(bias, 16)), 16)
}

function tileByPanel(
  tile: usize,
  rowScales: usize,
  width: usize,
  panel: usize,
  scales: usize,
  bias: usize,
  out: usize,
  outBytes: usize
): void {
  let a0 = i32x4.splat(0),
    a1 = a0,
    b0 = a0,
    b1 = a0,
    c0 = a0,
    c1 = a0,
    d0 = a0,
    d1 = a0
  const end = panel + width * 8
  do {
    const low = v128.load8x8_s(panel)
    const high = v128.load8x8_s(panel, 8)
    let pair = v128.load32_splat(tile)
    a0 = i32x4.add(a0, i32x4.dot_i16x8_s(pair, low))
    a1 = i32x4.add(a1, i32x4.dot_i16x8_s(pair, high))
    pair = v128.load32_splat(tile, 4)
    b0 = i32x4.add(b0, i32x4.dot_i16x8_s(pair, low))
    b1 = i32x4.add(b1, i32x4.dot_i16x8_s(pair, high))
    pair = v128.load32_splat(tile, 8)
    c0 = i32x4.add(c0, i32x4.dot_i16x8_s(pair, low))
    c1 = i32x4.add(c1, i32x4.dot_i16x8_s(pair, high))
    pair = v128.load32_splat(tile, 12)
    d0 = i32x4.add(d0, i32x4.dot_i16x8_s(pair, low))
    d1 = i32x4.add(d1, i32x4.dot_i16x8_s(pair, high))
    tile += 16
    panel += 16
  } while (panel < end)
  inline.always(storeSums(a0, a1, rowScales, scales, bias, out))
  inline.always(storeSums(b0, b1, rowScales + 4, scales, bias, out + outBytes))
  inline.always(storeSums(c0, c1, rowScales + 8, scales, bias, out + outBytes * 2))
  inline.always(storeSums(d0, d1, rowScales + 12, scales, bias, out + outBytes * 3))
}

function rowByPanel(
  tile: usize,
  rowScale: usize,
  width: usize,
  panel: usize,
  scales: usize,
  bias: usize,
  out: usize
): void {
  let low = i32x4.splat(0)
  let high = low
  for (const end = panel + width * 8; panel < end; panel += 32, tile += 32) {
    const first = v128.load32_splat(tile)
    const second = v128.load32_splat(tile, 16)
    low = i32x4.add(low, i32x4.dot_i16x8_s(first, v128.load8x8_s(panel)))
    high = i32x4.add(high, i32x4.dot_i16x8_s(first, v128.load8x8_s(panel, 8)))
    low = i32x4.add(low, i32x4.dot_i16x8_s(second, v128.load8x8_s(panel, 16)))
    high = i32x4.add(high, i32x4.dot_i16x8_s(second, v128.load8x8_s(panel, 24)))
  }
  inline.always(storeSums(low, high, rowScale, scales, bias, out))
}

/** `outputs` is a multiple of 8, and `out` has room for a whole last tile. */
export function linear(
  tiles: usize,
  rowScales: usize,
  rows: usize,
  width: usize,
  panels: usize,
  scales: usize,
  bias: usize,
  outputs: usize,
  out: usize
): void {
  for (let first: usize = 0; first < rows; first += TILES_AT_ONCE * 4) {
    const end = min(first + TILES_AT_ONCE * 4, rows)
    for (let output: usize = 0; output < outputs; output += 8) {
      const panel = panels + output * width
      const at = output * 4
      for (let row = first; row < end; row += 4) {
        const tile = tiles + row * width * 2
        const to = out + row * outputs * 4 + at
        if (row + 1 === end) rowByPanel(tile, rowScales + row * 4, width, panel, scales + at, bias + at, to)
        else tileByPanel(tile, rowScales + row * 4, width, panel, scales + at, bias + at, to, outputs * 4)
      }
    }
  }
}
