import { InvalidArgumentError } from 'commander'

/** A parser for an option that takes a number in a range. A typed minus sign, as in "−23", is accepted. */
export function numberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text.replace('−', '-'))
    if (value >= min && value <= max) return value
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`)
  }
}

/** A parser for an option that takes a whole number in a range. */
export function integerFrom(min: number, max = 1_000_000_000): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text.trim()) ? Number(text) : NaN
    if (value >= min && value <= max) return value
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`)
  }
}
