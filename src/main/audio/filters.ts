import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import { TableCache } from './cache'
import { convolve, type FirFilter } from './convolve'
import { samplesOf, signalOf } from './signal'

export interface FilterDesign {
  cutoffHz: number
  /** The width of the slope around the cutoff. The default is a hundredth of the sample rate. */
  transitionHz?: number
  /** The kernel's length, which is odd. It takes the place of `transitionHz`. */
  taps?: number
}

const maxTaps = 2 ** 17 + 1
const designs = new TableCache<FirFilter>(16)

/** The length of a Blackman-windowed sinc for a transition given as a fraction of the sample rate. */
export function kernelLength(bandwidth: number): number {
  return Math.trunc(4 / bandwidth) | 1
}

/** A windowed sinc (Smith, "The Scientist and Engineer's Guide to DSP", 16-4). `cutoff` is a fraction of the rate. */
export function lowPassKernel(cutoff: number, length: number): Float64Array {
  if (!(cutoff > 0 && cutoff < 0.5)) throw new RangeError('A cutoff lies between 0 and half the sample rate.')
  if (length % 2 !== 1) throw new RangeError('The length of a kernel is odd and positive.')
  if (length === 1) return Float64Array.of(1)
  const middle = (length - 1) / 2
  const kernel = new Float64Array(length).map((_, index) => {
    if (index === middle) return 2 * Math.PI * cutoff
    const angle = (Math.PI * index) / middle
    const window = 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle)
    return (window * Math.sin(2 * Math.PI * cutoff * (index - middle))) / (index - middle)
  })
  const sum = kernel.reduce((total, tap) => total + tap)
  return kernel.map((tap) => tap / sum)
}

export function highPassKernel(cutoff: number, length: number): Float64Array {
  const kernel = lowPassKernel(cutoff, length).map((tap) => -tap)
  kernel[(length - 1) / 2] += 1
  return kernel
}

export function designFilter(
  kind: 'low-pass' | 'high-pass',
  design: FilterDesign,
  rateHz: number
): FirFilter {
  const { cutoffHz, transitionHz } = design
  const length = design.taps ?? kernelLength(transitionHz === undefined ? 0.01 : transitionHz / rateHz)
  const rate = `${formatCount(rateHz)} Hz`
  if (cutoffHz >= rateHz / 2) {
    const cause = `A ${kind} at ${formatCount(cutoffHz)} Hz does not fit audio sampled at ${rate}`
    throw new UserError('bad-filter', `${cause}. Choose a cutoff below half that rate.`)
  }
  if (length > maxTaps) {
    throw new UserError(
      'bad-filter',
      `The ${kind} is too steep for audio at ${rate}. Choose a wider transition.`
    )
  }
  const key = `${kind} ${cutoffHz / rateHz} ${length}`
  const kernelOf = kind === 'low-pass' ? lowPassKernel : highPassKernel
  return designs.get(key, () => ({ key, taps: kernelOf(cutoffHz / rateHz, length) }))
}

/** The result is as long as the input, and not delayed. */
export function lowPass(samples: Float32Array, rateHz: number, design: FilterDesign): Float32Array {
  return samplesOf(convolve(signalOf(samples, rateHz), [designFilter('low-pass', design, rateHz)]))
}

export function highPass(samples: Float32Array, rateHz: number, design: FilterDesign): Float32Array {
  return samplesOf(convolve(signalOf(samples, rateHz), [designFilter('high-pass', design, rateHz)]))
}
