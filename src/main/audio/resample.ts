import { TableCache } from './cache'
import { convolve, type FirFilter, isFftRatio, type Ratio } from './convolve'
import { withScratch } from './kernels'
import { createSignal, pieceFrames, samplesOf, type Signal, signalOf } from './signal'
import { kaiserReach, kaiserSinc } from './sinc'

const stopbandDb = 130
/** The share of the lower Nyquist frequency that passes unchanged. The stopband begins at that frequency itself. */
const passband = 0.93

const antiAliasFilters = new TableCache<FirFilter>(16)
const phaseTables = new TableCache<Float32Array>(4)

/** The result has round(length × toHz / fromHz) samples, and no delay. */
export function resample(samples: Float32Array, fromHz: number, toHz: number): Float32Array {
  return samplesOf(resampled(signalOf(samples, fromHz), toHz))
}

/** The signal after `filters`, which are designed for its own rate, at the rate `toHz`. */
export function resampled(input: Signal, toHz: number, filters: FirFilter[] = []): Signal {
  const ratio = ratioOf(input.rateHz, toHz)
  const antiAlias = (): FirFilter => antiAliasFilter(Math.min(1, toHz / input.rateHz))
  // Going up, the blocks that a long filter needs would be multiplied in size, so it gets a pass of its own.
  if (toHz < input.rateHz && isFftRatio(ratio)) return convolve(input, [...filters, antiAlias()], ratio)
  const filtered = filters.length > 0 ? convolve(input, filters) : input
  if (toHz === input.rateHz) return filtered
  return isFftRatio(ratio) ? convolve(filtered, [antiAlias()], ratio) : interpolated(filtered, toHz)
}

function ratioOf(fromHz: number, toHz: number): Ratio {
  let [divisor, rest] = [fromHz, toHz]
  while (rest > 0) [divisor, rest] = [rest, divisor % rest]
  return { up: toHz / divisor, down: fromHz / divisor }
}

/** The low-pass that keeps the share `kept` of the input's band. */
function bandLimit(kept: number): { reach: number; weightAt: (distance: number) => number } {
  const nyquist = kept / 2
  const reach = kaiserReach(nyquist * (1 - passband), stopbandDb)
  return { reach, weightAt: kaiserSinc((nyquist * (1 + passband)) / 2, reach, stopbandDb) }
}

function antiAliasFilter(kept: number): FirFilter {
  return antiAliasFilters.get(kept, () => {
    const { reach, weightAt } = bandLimit(kept)
    const taps = new Float64Array(2 * reach + 1).map((_, index) => weightAt(index - reach))
    return { key: `anti-alias ${kept}`, taps }
  })
}

/** The slower way, for rates such as 44,056 Hz that no FFT divides: the same low-pass, read between its taps. */
function interpolated(input: Signal, toHz: number): Signal {
  const step = input.rateHz / toHz
  const kept = Math.min(1, 1 / step)
  const { reach, weightAt } = bandLimit(kept)
  const taps = Math.ceil((2 * reach + 2) / 4) * 4
  // Blending neighbouring phases errs by the square of their distance: about −125 dB at this spacing.
  const phases = Math.ceil(1024 * kept)
  const table = phaseTables.get(kept, () =>
    new Float32Array((phases + 1) * taps).map((_, index) =>
      weightAt((index % taps) - reach - Math.floor(index / taps) / phases)
    )
  )
  const framesAtOnce = Math.floor(pieceFrames * kept)
  return createSignal(toHz, Math.round((input.frames * toHz) / input.rateHz), (startFrame, out) => {
    for (let done = 0; done < out.length; done += framesAtOnce) {
      const part = out.subarray(done, done + framesAtOnce)
      const position = ((startFrame + done) * input.rateHz) / toHz
      withScratch((scratch) => {
        const span = scratch.floats(Math.ceil(part.length * step) + taps + 1)
        input.read(Math.floor(position) - reach, span)
        const weights = scratch.addressOf(table)
        scratch.fill(part, (address) =>
          scratch.dsp.interpolate(
            span.byteOffset,
            position % 1,
            step,
            weights,
            phases,
            taps,
            address,
            part.length
          )
        )
      })
    }
  })
}
