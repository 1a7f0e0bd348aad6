import { sumBy } from '../../common/statistics'
import { TableCache } from './cache'
import { blocksAtOnce, fft, isFftSize, placeTurns } from './fft'
import { withScratch } from './kernels'
import { createSignal, type Signal } from './signal'

/** A linear-phase filter: an odd number of taps, symmetric about the middle one. */
export interface FirFilter {
  /** Differs between filters whose taps differ. */
  key: string
  taps: Float64Array
}

/** `up` frames come out for every `down` that go in. */
export interface Ratio {
  up: number
  down: number
}

/** Overlap-save blocks, measured in periods of `down` input frames, each of which gives `up` output frames. */
interface Blocks {
  periods: number
  /** Thrown away at each end of a block, where the convolution wraps around. */
  marginPeriods: number
}

/** Larger blocks waste less on margins, but fall out of the processor's cache. */
const cachedBlockFrames = 2 ** 14
const responses = new TableCache<Float32Array>(24)

/** Whether `convolve` can change the rate by this ratio. */
export function isFftRatio({ up, down }: Ratio): boolean {
  return isFftSize(up) && isFftSize(down) && Math.max(up, down) <= 2560 && up <= 12 * down
}

/**
 * Applies filters with no delay, and changes the rate by cutting or padding the spectrum, in one pass. When the
 * rate changes, one of the filters must remove everything from the lower Nyquist frequency up.
 */
export function convolve(input: Signal, filters: FirFilter[], ratio: Ratio = { up: 1, down: 1 }): Signal {
  const { up, down } = ratio
  const reach = sumBy(filters, ({ taps }) => (taps.length - 1) / 2)
  const frames = Math.round((input.frames * up) / down)
  return createSignal((input.rateHz * up) / down, frames, (startFrame, out) => {
    const firstPeriod = Math.floor(startFrame / up)
    const skipped = startFrame - firstPeriod * up
    const wantedPeriods = Math.ceil((skipped + out.length) / up)
    const { periods, marginPeriods } = chooseBlocks(wantedPeriods, Math.ceil(reach / down), ratio)
    const hop = periods - 2 * marginPeriods
    const [sizeIn, sizeOut] = [periods * down, periods * up]

    withScratch((scratch) => {
      const { dsp } = scratch
      const response = scratch.addressOf(responseOf(filters, sizeIn))
      const [turnsIn, turnsOut] = [placeTurns(scratch, sizeIn), placeTurns(scratch, sizeOut)]
      const [one, two] = [0, 1].map(() => scratch.floats(Math.max(sizeIn, sizeOut) * blocksAtOnce).byteOffset)
      const other = (address: number): number => (address === one ? two : one)

      for (let done = 0; done < wantedPeriods; done += hop * blocksAtOnce) {
        const span = scratch.floatsAt(two, (hop * blocksAtOnce + 2 * marginPeriods) * down)
        input.read((firstPeriod + done - marginPeriods) * down, span)
        dsp.gather(two, hop * down, one, sizeIn)
        const spectrum = dsp.fft(one, two, turnsIn, sizeIn)
        dsp.shapeSpectrum(spectrum, sizeIn, other(spectrum), sizeOut, response)
        const points = dsp.fft(other(spectrum), spectrum, turnsOut, sizeOut)
        dsp.scatter(points + marginPeriods * up * blocksAtOnce * 4, other(points), hop * up)

        const result = scratch.floatsAt(other(points), hop * up * blocksAtOnce)
        const at = done * up - skipped
        out.set(result.subarray(Math.max(-at, 0), out.length - at), Math.max(at, 0))
      }
    })
  })
}

/** The block size that gets through `wantedPeriods` with the least work. */
function chooseBlocks(wantedPeriods: number, marginPeriods: number, { up, down }: Ratio): Blocks {
  let best = { periods: 0, cost: Infinity }
  for (let power = 1; power <= 16 * (marginPeriods + 16); power *= 2) {
    for (const periods of [power * 4, power * 5, power * 6]) {
      const hop = periods - 2 * marginPeriods
      if (hop < 1) continue
      const size = periods * Math.max(up, down)
      const passes = Math.ceil(wantedPeriods / (hop * blocksAtOnce))
      const cost = passes * size * Math.log2(size) * Math.max(1, size / cachedBlockFrames) ** 0.25
      if (cost < best.cost) best = { periods, cost }
    }
  }
  return { periods: best.periods, marginPeriods }
}

/** The filters' joint gain in each bin, with the scale of the inverse transform. Symmetric taps make it real. */
function responseOf(filters: FirFilter[], size: number): Float32Array {
  return responses.get(`${size} ${filters.map(({ key }) => key).join()}`, () => {
    const response = new Float32Array(Math.floor(size / 2) + 1).fill(1 / size)
    for (const { taps } of filters) {
      const middle = (taps.length - 1) / 2
      const gains = new Float32Array(size)
      gains.set(taps.subarray(middle))
      gains.set(taps.subarray(0, middle), size - middle)
      fft(gains, new Float32Array(size))
      for (let bin = 0; bin < response.length; bin++) response[bin] *= gains[bin]
    }
    return response
  })
}
