/** Speech is judged on steps of 10 ms. */
export const stepsPerSecond = 100

/** Voicing, formants and fricatives. The lowest band starts above rumble and mains hum. */
const bandsHz = [
  [180, 900],
  [900, 3000],
  [3000, 7000]
]
export const bandCount = bandsHz.length
const keptSteps = 120 * stepsPerSecond

/** A second-order Butterworth section in state-variable form, which gives both of its outputs at once. */
class Crossover {
  low = 0
  high = 0
  private readonly gain: number
  private first = 0
  private second = 0

  constructor(cutoffHz: number, rateHz: number) {
    this.gain = Math.tan(Math.PI * Math.min(cutoffHz / rateHz, 0.49))
  }

  feed(sample: number): this {
    const { gain } = this
    // The tiny offset keeps the state out of the slow denormal range during digital silence.
    this.high =
      (sample + 1e-12 - (Math.SQRT2 + gain) * this.first - this.second) / (1 + gain * (Math.SQRT2 + gain))
    const band = gain * this.high + this.first
    this.first = gain * this.high + band
    this.low = gain * band + this.second
    this.second = gain * band + this.low
    return this
  }
}

/** The power of each speech band in each step of the last two minutes. */
export class BandLevels {
  /** The number of whole steps heard so far. */
  endStep = 0
  private readonly framesPerStep: number
  private readonly filters: [Crossover, Crossover][]
  private readonly powers = new Float32Array(keptSteps * bandCount)
  private readonly sums = new Float64Array(bandCount)
  private framesSummed = 0

  constructor(rateHz: number) {
    this.framesPerStep = Math.round(rateHz / stepsPerSecond)
    this.filters = bandsHz.map(([lowHz, highHz]) => [
      new Crossover(lowHz, rateHz),
      new Crossover(highHz, rateHz)
    ])
  }

  get startStep(): number {
    return Math.max(0, this.endStep - keptSteps)
  }

  stepAt(frame: number): number {
    return Math.floor(frame / this.framesPerStep)
  }

  frameAt(step: number): number {
    return step * this.framesPerStep
  }

  power(step: number, band: number): number {
    return this.powers[(step % keptSteps) * bandCount + band]
  }

  totalPower(step: number): number {
    let total = 0
    for (let band = 0; band < bandCount; band++) total += this.power(step, band)
    return total
  }

  push(samples: Float32Array): void {
    for (let frame = 0; frame < samples.length; frame++) {
      for (let band = 0; band < bandCount; band++) {
        const filters = this.filters[band]
        this.sums[band] += filters[1].feed(filters[0].feed(samples[frame]).high).low ** 2
      }
      if (++this.framesSummed === this.framesPerStep) this.endOneStep()
    }
  }

  private endOneStep(): void {
    const offset = (this.endStep++ % keptSteps) * bandCount
    for (let band = 0; band < bandCount; band++)
      this.powers[offset + band] = this.sums[band] / this.framesPerStep
    this.sums.fill(0)
    this.framesSummed = 0
  }
}

export function toDb(power: number): number {
  return 10 * Math.log10(Math.max(power, 1e-20))
}

export function peakOf(samples: Float32Array): number {
  let peak = 0
  for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame]))
  return peak
}

export function powerOf(samples: Float32Array): number {
  let sum = 0
  for (let frame = 0; frame < samples.length; frame++) sum += samples[frame] ** 2
  return samples.length > 0 ? sum / samples.length : 0
}
