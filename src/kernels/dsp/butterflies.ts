// The passes of a Stockham FFT. Each SIMD lane holds a transform of its own, so nothing is ever shuffled.
// A point is 32 bytes: four real parts, then four imaginary parts.
//
// A pass of radix r reads r runs of `groups` × `run` points from `from`, and writes them interleaved to `to`.
// `turns` holds (cos, sin) of −2πk/n as pairs of f32.

export const POINT: usize = 32

function re(at: usize): v128 {
  return v128.load(at)
}

function im(at: usize): v128 {
  return v128.load(at, 16)
}

function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

/** `c` + `a` × `b`, in one step where the processor can. */
function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.relaxed_madd(a, b, c)
}

function dot2(a: v128, x: v128, b: v128, y: v128): v128 {
  return madd(b, y, mul(a, x))
}

function dot3(a: v128, x: v128, b: v128, y: v128, c: v128, z: v128): v128 {
  return madd(c, z, dot2(a, x, b, y))
}

function put(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, real)
  v128.store(at, imaginary, 16)
}

function putTurned(at: usize, real: v128, imaginary: v128, turn: usize): void {
  const cos = v128.load32_splat(turn)
  const sin = v128.load32_splat(turn, 4)
  v128.store(at, f32x4.relaxed_nmadd(imaginary, sin, mul(real, cos)))
  v128.store(at, dot2(real, sin, imaginary, cos), 16)
}

/** The last pass turns nothing, and the odd factors come last. */
function putTurnedBy(at: usize, real: v128, imaginary: v128, turns: usize, turn: usize): void {
  if (turn === 0) put(at, real, imaginary)
  else putTurned(at, real, imaginary, turns + turn)
}

export function pass2(from: usize, to: usize, turns: usize, groups: usize, run: usize): void {
  const out = run * POINT
  const gap = groups * out
  for (let group: usize = 0; group < groups; group++, to += out) {
    const turn = turns + group * run * 8
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const other = from + gap
      put(to, add(re(from), re(other)), add(im(from), im(other)))
      putTurned(to + out, sub(re(from), re(other)), sub(im(from), im(other)), turn)
    }
  }
}

export function pass3(from: usize, to: usize, turns: usize, groups: usize, run: usize): void {
  const out = run * POINT
  const gap = groups * out
  const half = f32x4.splat(0.5)
  const sin = f32x4.splat(0.8660254037844386)
  for (let group: usize = 0; group < groups; group++, to += 2 * out) {
    const turn = group * run * 8
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const b = from + gap
      const c = b + gap
      const sumRe = add(re(b), re(c))
      const sumIm = add(im(b), im(c))
      const oddRe = mul(sin, sub(re(b), re(c)))
      const oddIm = mul(sin, sub(im(b), im(c)))
      const evenRe = sub(re(from), mul(half, sumRe))
      const evenIm = sub(im(from), mul(half, sumIm))
      put(to, add(re(from), sumRe), add(im(from), sumIm))
      putTurned(to + out, add(evenRe, oddIm), sub(evenIm, oddRe), turns + turn)
      putTurned(to + 2 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns + 2 * turn)
    }
  }
}

export function pass4(from: usize, to: usize, turns: usize, groups: usize, run: usize): void {
  const out = run * POINT
  const gap = groups * out
  for (let group: usize = 0; group < groups; group++, to += 3 * out) {
    const turn = group * run * 8
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const b = from + gap
      const c = b + gap
      const d = c + gap
      const sumAcRe = add(re(from), re(c))
      const difAcRe = sub(re(from), re(c))
      const sumAcIm = add(im(from), im(c))
      const difAcIm = sub(im(from), im(c))
      const sumBdRe = add(re(b), re(d))
      const difBdRe = sub(re(b), re(d))
      const sumBdIm = add(im(b), im(d))
      const difBdIm = sub(im(b), im(d))
      put(to, add(sumAcRe, sumBdRe), add(sumAcIm, sumBdIm))
      putTurned(to + 2 * out, sub(sumAcRe, sumBdRe), sub(sumAcIm, sumBdIm), turns + 2 * turn)
      putTurned(to + out, add(difAcRe, difBdIm), sub(difAcIm, difBdRe), turns + turn)
      putTurned(to + 3 * out, sub(difAcRe, difBdIm), add(difAcIm, difBdRe), turns + 3 * turn)
    }
  }
}

export function pass5(from: usize, to: usize, turns: usize, groups: usize, run: usize): void {
  const out = run * POINT
  const gap = groups * out
  const cos1 = f32x4.splat(0.30901699437494745)
  const cos2 = f32x4.splat(-0.8090169943749475)
  const sin1 = f32x4.splat(0.9510565162951535)
  const sin2 = f32x4.splat(0.5877852522924731)
  const sin4 = f32x4.neg(sin1)
  for (let group: usize = 0; group < groups; group++, to += 4 * out) {
    const turn = group * run * 8
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const sum1Re = add(re(from + gap), re(from + 4 * gap))
      const dif1Re = sub(re(from + gap), re(from + 4 * gap))
      const sum1Im = add(im(from + gap), im(from + 4 * gap))
      const dif1Im = sub(im(from + gap), im(from + 4 * gap))
      const sum2Re = add(re(from + 2 * gap), re(from + 3 * gap))
      const dif2Re = sub(re(from + 2 * gap), re(from + 3 * gap))
      const sum2Im = add(im(from + 2 * gap), im(from + 3 * gap))
      const dif2Im = sub(im(from + 2 * gap), im(from + 3 * gap))
      put(to, add(re(from), add(sum1Re, sum2Re)), add(im(from), add(sum1Im, sum2Im)))

      let evenRe = madd(cos2, sum2Re, madd(cos1, sum1Re, re(from)))
      let evenIm = madd(cos2, sum2Im, madd(cos1, sum1Im, im(from)))
      let oddRe = dot2(sin1, dif1Re, sin2, dif2Re)
      let oddIm = dot2(sin1, dif1Im, sin2, dif2Im)
      putTurnedBy(to + out, add(evenRe, oddIm), sub(evenIm, oddRe), turns, turn)
      putTurnedBy(to + 4 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns, 4 * turn)

      evenRe = madd(cos1, sum2Re, madd(cos2, sum1Re, re(from)))
      evenIm = madd(cos1, sum2Im, madd(cos2, sum1Im, im(from)))
      oddRe = dot2(sin2, dif1Re, sin4, dif2Re)
      oddIm = dot2(sin2, dif1Im, sin4, dif2Im)
      putTurnedBy(to + 2 * out, add(evenRe, oddIm), sub(evenIm, oddRe), turns, 2 * turn)
      putTurnedBy(to + 3 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns, 3 * turn)
    }
  }
}

export function pass7(from: usize, to: usize, turns: usize, groups: usize, run: usize): void {
  const out = run * POINT
  const gap = groups * out
  const cos1 = f32x4.splat(0.6234898018587336)
  const cos2 = f32x4.splat(-0.2225209339563144)
  const cos3 = f32x4.splat(-0.9009688679024191)
  const sin1 = f32x4.splat(0.7818314824680298)
  const sin2 = f32x4.splat(0.9749279121818236)
  const sin3 = f32x4.splat(0.4338837391175582)
  const sin4 = f32x4.neg(sin3)
  const sin6 = f32x4.neg(sin1)
  for (let group: usize = 0; group < groups; group++, to += 6 * out) {
    const turn = group * run * 8
    for (const end = from + out; from < end; from += POINT, to += POINT) {
      const sum1Re = add(re(from + gap), re(from + 6 * gap))
      const dif1Re = sub(re(from + gap), re(from + 6 * gap))
      const sum1Im = add(im(from + gap), im(from + 6 * gap))
      const dif1Im = sub(im(from + gap), im(from + 6 * gap))
      const sum2Re = add(re(from + 2 * gap), re(from + 5 * gap))
      const dif2Re = sub(re(from + 2 * gap), re(from + 5 * gap))
      const sum2Im = add(im(from + 2 * gap), im(from + 5 * gap))
      const dif2Im = sub(im(from + 2 * gap), im(from + 5 * gap))
      const sum3Re = add(re(from + 3 * gap), re(from + 4 * gap))
      const dif3Re = sub(re(from + 3 * gap), re(from + 4 * gap))
      const sum3Im = add(im(from + 3 * gap), im(from + 4 * gap))
      const dif3Im = sub(im(from + 3 * gap), im(from + 4 * gap))
      put(
        to,
        add(add(re(from), sum1Re), add(sum2Re, sum3Re)),
        add(add(im(from), sum1Im), add(sum2Im, sum3Im))
      )

      let evenRe = madd(cos3, sum3Re, madd(cos2, sum2Re, madd(cos1, sum1Re, re(from))))
      let evenIm = madd(cos3, sum3Im, madd(cos2, sum2Im, madd(cos1, sum1Im, im(from))))
      let oddRe = dot3(sin1, dif1Re, sin2, dif2Re, sin3, dif3Re)
      let oddIm = dot3(sin1, dif1Im, sin2, dif2Im, sin3, dif3Im)
      putTurnedBy(to + out, add(evenRe, oddIm), sub(evenIm, oddRe), turns, turn)
      putTurnedBy(to + 6 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns, 6 * turn)

      evenRe = madd(cos1, sum3Re, madd(cos3, sum2Re, madd(cos2, sum1Re, re(from))))
      evenIm = madd(cos1, sum3Im, madd(cos3, sum2Im, madd(cos2, sum1Im, im(from))))
      oddRe = dot3(sin2, dif1Re, sin4, dif2Re, sin6, dif3Re)
      oddIm = dot3(sin2, dif1Im, sin4, dif2Im, sin6, dif3Im)
      putTurnedBy(to + 2 * out, add(evenRe, oddIm), sub(evenIm, oddRe), turns, 2 * turn)
      putTurnedBy(to + 5 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns, 5 * turn)

      evenRe = madd(cos2, sum3Re, madd(cos1, sum2Re, madd(cos3, sum1Re, re(from))))
      evenIm = madd(cos2, sum3Im, madd(cos1, sum2Im, madd(cos3, sum1Im, im(from))))
      oddRe = dot3(sin3, dif1Re, sin6, dif2Re, sin2, dif3Re)
      oddIm = dot3(sin3, dif1Im, sin6, dif2Im, sin2, dif3Im)
      putTurnedBy(to + 3 * out, add(evenRe, oddIm), sub(evenIm, oddRe), turns, 3 * turn)
      putTurnedBy(to + 4 * out, sub(evenRe, oddIm), add(evenIm, oddRe), turns, 4 * turn)
    }
  }
}
