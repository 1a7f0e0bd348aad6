import type { ChannelChoice } from '../../common/conversion'
import { withScratch } from './kernels'
import { createSignal, forEachPiece, samplesOf, type Signal, signalOf } from './signal'

export type { ChannelChoice }

/** A channel this far below the strongest (20 dB) holds only the noise and crosstalk of an unused input. */
const deadPower = 0.01
/** A mix this far below its channels (10 dB) has cancelled itself: one of them is wired the wrong way round. */
const cancelledPower = 0.1

export function toMono(channels: Float32Array[], choice: ChannelChoice = 'auto'): Float32Array {
  if (channels.length === 1) return channels[0]
  const signals = channels.map((samples) => signalOf(samples, 1))
  return samplesOf(monoSignal(signals, choice))
}

/** `auto` mixes the channels that are live. */
export function monoSignal(channels: Signal[], choice: ChannelChoice): Signal {
  if (channels.length === 1 || choice === 'left') return channels[0]
  if (choice === 'right') return channels[1]
  if (choice === 'mix') return mixOf(channels)
  const powers = channels.map(powerOf)
  const strongest = Math.max(...powers)
  const live = channels.filter((_, index) => powers[index] >= strongest * deadPower)
  if (live.length === 1) return live[0]
  const mix = mixOf(live)
  const cancels = powerOf(mix) < (strongest * cancelledPower) / live.length
  return cancels ? channels[powers.indexOf(strongest)] : mix
}

function mixOf([first, ...others]: Signal[]): Signal {
  return createSignal(first.rateHz, first.frames, (startFrame, out) =>
    withScratch((scratch) => {
      first.read(startFrame, out)
      const samples = scratch.floats(out.length)
      for (const channel of others) {
        channel.read(startFrame, samples)
        for (let index = 0; index < out.length; index++) out[index] += samples[index]
      }
      for (let index = 0; index < out.length; index++) out[index] /= others.length + 1
    })
  )
}

/** The variance, so that a dead input with a DC offset still counts as dead. */
function powerOf(signal: Signal): number {
  let [sum, squares] = [0, 0]
  forEachPiece(signal, (piece) => {
    let [pieceSum, pieceSquares] = [0, 0]
    for (let index = 0; index < piece.length; index++) {
      pieceSum += piece[index]
      pieceSquares += piece[index] * piece[index]
    }
    sum += pieceSum
    squares += pieceSquares
  })
  return signal.frames > 0 ? Math.max(squares / signal.frames - (sum / signal.frames) ** 2, 0) : 0
}
