import type { Device } from '../../common/contracts/booth'
import type { Sound } from './cues'
import { sinkIdOf } from './devices'

type RoutableContext = AudioContext & { setSinkId?(id: string): Promise<void> }

/** How long past its end a sound is waited for, when the output has stalled or does not exist. */
const graceMs = 1500

export function canChooseOutput(): boolean {
  return 'setSinkId' in AudioContext.prototype
}

/** Plays beeps, spoken prompts and takes on the chosen output. */
export class Loudspeaker {
  private context?: RoutableContext
  private device: Device | null = null

  /** How long a sound still takes to leave the loudspeaker once `play` has returned. */
  get latencySeconds(): number {
    return (this.context?.baseLatency ?? 0) + (this.context?.outputLatency ?? 0)
  }

  async choose(device: Device | null): Promise<void> {
    this.device = device
    const sinkId = await sinkIdOf(device)
    // A device that refuses, or was unplugged just now, leaves the sound on the system's default.
    await this.context?.setSinkId?.(sinkId).catch(() => undefined)
  }

  /** Returns when the sound has ended, or at once when the signal aborts. */
  async play(sound: Sound, signal?: AbortSignal): Promise<void> {
    const context = await this.open()
    if (signal?.aborted || sound.channels[0].length === 0) return
    const buffer = context.createBuffer(sound.channels.length, sound.channels[0].length, sound.rateHz)
    sound.channels.forEach((samples, channel) => buffer.getChannelData(channel).set(samples))
    const source = new AudioBufferSourceNode(context, { buffer })
    source.connect(context.destination)
    source.start()
    await new Promise<void>((resolve) => {
      const end = (): void => {
        clearTimeout(timer)
        signal?.removeEventListener('abort', end)
        source.onended = null
        source.stop()
        resolve()
      }
      const timer = setTimeout(end, buffer.duration * 1000 + graceMs)
      source.onended = end
      signal?.addEventListener('abort', end)
    })
  }

  close(): void {
    void this.context?.close()
    this.context = undefined
  }

  private async open(): Promise<AudioContext> {
    if (this.context) {
      void this.context.resume()
      return this.context
    }
    const context = (this.context = new AudioContext())
    if (this.device) await this.choose(this.device)
    return context
  }
}
