/** The modified Bessel function I₀, by its power series. */
function bessel(x: number): number {
  let sum = 1
  for (let term = 1, index = 1; term > sum * 1e-14; index++) {
    term *= (x / (2 * index)) ** 2
    sum += term
  }
  return sum
}

/**
 * A Kaiser-windowed sinc, as a function of the distance in samples from its middle. It ends at `reach`. `cutoff` is
 * a fraction of the sample rate.
 */
export function kaiserSinc(cutoff: number, reach: number, stopbandDb: number): (distance: number) => number {
  const beta = 0.1102 * (stopbandDb - 8.7)
  const scale = 1 / bessel(beta)
  return (distance) => {
    if (distance === 0) return 2 * cutoff
    if (Math.abs(distance) > reach) return 0
    const window = scale * bessel(beta * Math.sqrt(1 - (distance / reach) ** 2))
    return (window * Math.sin(2 * Math.PI * cutoff * distance)) / (Math.PI * distance)
  }
}

/** Kaiser's estimate of the reach needed for a transition, given as a fraction of the sample rate. */
export function kaiserReach(transition: number, stopbandDb: number): number {
  return Math.ceil((stopbandDb - 7.95) / (2.285 * 2 * Math.PI * transition) / 2)
}
