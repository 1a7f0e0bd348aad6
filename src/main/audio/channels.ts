import type { ChannelChoice } from '../../common/contracts/conversion'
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
  const energies = channels.map(energyOf)
  const strongest = Math.max(...energies)
  const live = channels.filter((_, index) => energies[index] >= strongest * deadPower)
  if (live.length === 1) return live[0]
  const mix = mixOf(live)
  const cancels = energyOf(mix) < (strongest * cancelledPower) / live.length
  return cancels ? channels[energies.indexOf(strongest)] : mix
}

function mixOf([first, ...others]: Signal[]): Signal {
  return createSignal(first.rateHz, first.frames, (startFrame, out) =>
    withScratch((scratch) =>
      scratch.fill(out, (sum) => {
        first.read(startFrame, scratch.floatsAt(sum, out.length))
        const samples = scratch.floats(out.length)
        others.forEach((channel, index) => {
          channel.read(startFrame, samples)
          const scale = index === others.length - 1 ? 1 / (others.length + 1) : 1
          scratch.dsp.mixInto(sum, samples.byteOffset, out.length, scale)
        })
      })
    )
  )
}

/** Taken about the mean, so that a dead input with a DC offset still counts as dead. */
function energyOf(signal: Signal): number {
  let energy = 0
  forEachPiece(signal, (piece) => {
    energy += withScratch(({ dsp }) => dsp.squaredDeviation(piece.byteOffset, piece.length))
  })
  return energy
}
