/** An amplitude ratio in decibels. */
export function toDb(amplitude: number): number {
  return 20 * Math.log10(amplitude)
}

export function fromDb(decibels: number): number {
  return 10 ** (decibels / 20)
}

export function powerToDb(power: number): number {
  return 10 * Math.log10(power)
}

export function dbToPower(decibels: number): number {
  return 10 ** (decibels / 10)
}
