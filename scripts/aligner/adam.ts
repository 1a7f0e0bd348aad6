const [momentum, smoothing] = [0.9, 0.99]
const warmUpShare = 0.04

/** Numbers that are learnt by Adam, with decoupled weight decay. Add to `gradient`, and then call `update`. */
export class Parameters {
  readonly gradient: Float32Array
  private readonly mean: Float32Array
  private readonly square: Float32Array
  private updates = 0

  constructor(
    readonly values: Float32Array,
    private readonly settings: { rate: number; decay: number }
  ) {
    ;[this.gradient, this.mean, this.square] = [0, 1, 2].map(() => new Float32Array(values.length))
  }

  /** The rate rises at first, and falls to nothing as `progress` reaches 1. */
  update(progress: number): void {
    const { values, gradient, mean, square } = this
    const rate = this.settings.rate * Math.min((progress + 1e-3) / warmUpShare, 1 - progress)
    const kept = 1 - rate * this.settings.decay
    this.updates++
    const step = (rate * Math.sqrt(1 - smoothing ** this.updates)) / (1 - momentum ** this.updates)
    for (let at = 0; at < values.length; at++) {
      // The tiny terms keep the averages of an unused parameter from becoming slow, denormal numbers.
      mean[at] = momentum * mean[at] + (1 - momentum) * gradient[at] + 1e-20
      square[at] = smoothing * square[at] + (1 - smoothing) * gradient[at] * gradient[at] + 1e-8
      values[at] = kept * values[at] - (step * mean[at]) / Math.sqrt(square[at])
    }
    gradient.fill(0)
  }
}
