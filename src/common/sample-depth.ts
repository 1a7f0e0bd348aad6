/** Bits a sample. 32 is floating point. */
export type Depth = 16 | 24 | 32

/** What float32 rounding can add to a 16-bit value, in steps. */
const tolerance = 0.01

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= tolerance
}

/** Measures the real depth of an input from its samples, since the browser always reports 16. */
export class DepthGauge {
  private fitsEven16 = true
  /** Chromium divides positive 16-bit values by 32,767 and negative ones by 32,768. */
  private fitsUneven16 = true
  private fits24 = true

  push(samples: Float32Array): void {
    for (let frame = 0; frame < samples.length; frame++) {
      const sample = samples[frame]
      const inRange = sample >= -1 && sample < 1
      this.fitsEven16 &&= inRange && Number.isInteger(sample * 32768)
      this.fitsUneven16 &&= Math.abs(sample) <= 1 && isWhole(sample * (sample > 0 ? 32767 : 32768))
      this.fits24 &&= inRange && Number.isInteger(sample * 2 ** 23)
    }
  }

  /** The least depth that holds everything heard so far. */
  get depth(): Depth {
    if (this.fitsEven16 || this.fitsUneven16) return 16
    return this.fits24 ? 24 : 32
  }

  /** The factor that brings positive samples back to the converter's own values. */
  get positiveGain(): number {
    return this.fitsUneven16 && !this.fitsEven16 ? 32767 / 32768 : 1
  }
}
