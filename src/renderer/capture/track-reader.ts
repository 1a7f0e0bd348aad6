import type { Block } from './input-stream'
import workletUrl from './tap.worklet.ts?worker&url'

export interface TimedBlock extends Block {
  rateHz: number
}

type TrackProcessor = new (init: { track: MediaStreamTrack; maxBufferSize: number }) => {
  readable: ReadableStream<AudioData>
}

/** The window can stall for this long and lose nothing. */
const queueSeconds = 60
/** What macOS gives if it does not grant the latency asked for. Other blocks are 10 ms, and the queue holds more. */
const smallestBlockFrames = 128
/** `maxBufferSize` has 16 bits. */
const mostQueuedBlocks = 0xffff

function queuedBlocks(rateHz = 48_000): number {
  return Math.min(mostQueuedBlocks, Math.ceil((queueSeconds * rateHz) / smallestBlockFrames))
}

function countsOf(track: MediaStreamTrack): Block['counts'] {
  const { totalFrames, deliveredFrames } = (track as { stats?: Partial<Block['counts']> }).stats ?? {}
  return totalFrames && deliveredFrames ? { totalFrames, deliveredFrames } : undefined
}

async function* fromProcessor(
  Processor: TrackProcessor,
  track: MediaStreamTrack
): AsyncGenerator<TimedBlock> {
  const maxBufferSize = queuedBlocks(track.getSettings().sampleRate)
  const reader = new Processor({ track, maxBufferSize }).readable.getReader()
  let dueUs = Infinity
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const data = next.value
    const channels = Array.from({ length: Math.min(2, data.numberOfChannels) }, (_, planeIndex) => {
      const samples = new Float32Array(data.numberOfFrames)
      data.copyTo(samples, { planeIndex, format: 'f32-planar' })
      return samples
    })
    const lateUs = data.timestamp - dueUs
    const skippedFrames = lateUs > data.duration / 2 ? Math.round((lateUs * data.sampleRate) / 1e6) : 0
    const block = { channels, rateHz: data.sampleRate, skippedFrames, counts: countsOf(track) }
    dueUs = data.timestamp + data.duration
    data.close()
    yield block
  }
}

/** For Firefox and Safari. This path gives no timestamps, so only the take's own checks can find a dropout. */
async function* fromWorklet(track: MediaStreamTrack, signal: AbortSignal): AsyncGenerator<TimedBlock> {
  const { sampleRate, channelCount = 1 } = track.getSettings()
  const context = new AudioContext({ sampleRate, latencyHint: 'playback' })
  const resume = (): void => void context.resume()
  // A page may not start audio until the user has touched it.
  for (const gesture of ['keydown', 'pointerdown'])
    addEventListener(gesture, resume, { signal, capture: true })
  try {
    await context.audioWorklet.addModule(workletUrl)
    const tap = new AudioWorkletNode(context, 'tap', {
      numberOfOutputs: 0,
      channelCount: Math.min(2, channelCount),
      channelCountMode: 'explicit'
    })
    context.createMediaStreamSource(new MediaStream([track])).connect(tap)
    const reader = new ReadableStream<Float32Array[]>({
      start(queue) {
        tap.port.onmessage = ({ data }) => signal.aborted || queue.enqueue(data)
        if (signal.aborted) queue.close()
        else signal.addEventListener('abort', () => queue.close())
      }
    }).getReader()
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield { channels: next.value, rateHz: context.sampleRate }
    }
  } finally {
    void context.close()
  }
}

/** The audio of a track, at the rate that the system delivers, until the track ends and `ended` aborts. */
export function readBlocks(track: MediaStreamTrack, ended: AbortSignal): AsyncGenerator<TimedBlock> {
  const Processor = (globalThis as { MediaStreamTrackProcessor?: TrackProcessor }).MediaStreamTrackProcessor
  return Processor ? fromProcessor(Processor, track) : fromWorklet(track, ended)
}
