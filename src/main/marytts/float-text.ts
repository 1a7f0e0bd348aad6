const significandBits = 24

/** A number as Java 17 prints a `float`: `1.0`, `0.001`, `1.0E-4`, `NaN`. */
export function formatFloat(number: number): string {
  const value = Math.fround(number)
  if (!Number.isFinite(value)) return String(value)
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  if (value < 0) return `-${formatFloat(-value)}`
  const [mantissa, exponent] = value.toExponential(digitsOf(value) - 1).split('e')
  const withPoint = (digits: number): string => (Number.isInteger(digits) ? `${digits}.0` : String(digits))
  if (value >= Math.fround(0.001) && value < 1e7) return withPoint(Number(`${mantissa}e${exponent}`))
  return `${withPoint(Number(mantissa))}E${Number(exponent)}`
}

function digitsOf(value: number): number {
  if (value >= 2 ** significandBits && value < 2 ** 63) {
    // Java prints such a value as a long, less the digits that lie wholly below its precision.
    const spareBits = Math.max(0, Math.floor(Math.log2(value)) - significandBits - 1)
    return BigInt(value).toString().length - Math.floor(spareBits * Math.log10(2))
  }
  let digits = 2
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++
  return digits
}

/** The `f32` that the text stands for, or undefined if it is no number. */
export function parseFloatText(text: string): number | undefined {
  const isNumber = /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?)$/i.test(text)
  return isNumber ? Math.fround(Number(text)) : undefined
}

/** The bit pattern of an `f32`, in hexadecimal without leading zeros. */
export function floatHex(value: number): string {
  return Number.isNaN(value) ? '7fc00000' : new Uint32Array(Float32Array.of(value).buffer)[0].toString(16)
}
