declare class AudioWorkletProcessor {
  readonly port: MessagePort
}
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void

const blockFrames = 512

/** Hands the input to the window, four render quanta at a time. */
class Tap extends AudioWorkletProcessor {
  private block: Float32Array[] = []
  private filled = 0

  process([channels]: Float32Array[][]): boolean {
    if (channels.length === 0) return true
    if (this.filled === 0) this.block = channels.map(() => new Float32Array(blockFrames))
    this.block.forEach((samples, channel) => samples.set(channels[channel], this.filled))
    this.filled = (this.filled + channels[0].length) % blockFrames
    if (this.filled === 0) this.port.postMessage(this.block)
    return true
  }
}

registerProcessor('tap', Tap)

export {}
