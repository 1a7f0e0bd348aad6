import { usualSecondsPerLetter } from '../../common/reading-time'
import { cutSpokenTake, type TakeSink } from './cut-take'
import type { InputStream } from './input-stream'
import { expectationOf } from './end-of-speech'

/** Holds a short recording in memory, for a test that is no take. */
class MemorySink implements TakeSink {
  private readonly pieces: Float32Array[] = []

  constructor(private readonly stream: InputStream) {}

  append(channels: Float32Array[]): void {
    this.pieces.push(this.stream.monitored(channels))
  }

  samples(): Float32Array {
    const samples = new Float32Array(this.pieces.reduce((frames, piece) => frames + piece.length, 0))
    let frame = 0
    for (const piece of this.pieces) {
      samples.set(piece, frame)
      frame += piece.length
    }
    return samples
  }
}

/** The next few seconds of the input. Gives nothing if the signal aborts or the input closes first. */
export async function sampleSeconds(
  stream: InputStream,
  seconds: number,
  signal: AbortSignal
): Promise<Float32Array | undefined> {
  const fromFrame = stream.nowFrame
  return (await stream.wait(seconds, signal)) ? stream.monitored(stream.audio.read(fromFrame)) : undefined
}

/** A reading of `text`, ended as a hands-free take is. If none has begun after `waitSeconds`, what was heard instead. */
export async function sampleReading(
  stream: InputStream,
  text: string,
  waitSeconds: number,
  signal: AbortSignal
): Promise<Float32Array | undefined> {
  const stopping = new AbortController()
  const expected = expectationOf(text, usualSecondsPerLetter)
  const lastFrame = stream.nowFrame + stream.frames(waitSeconds)
  let isWaiting = true
  const stopListening = stream.listen(
    () => (signal.aborted || (isWaiting && stream.nowFrame > lastFrame)) && stopping.abort()
  )
  const plan = {
    preRollSeconds: 0.3,
    postRollSeconds: 0,
    openSink: () => new MemorySink(stream),
    onPhase: (phase: string) => (isWaiting = phase === 'listening'),
    stop: stopping.signal,
    halt: stopping.signal
  }
  // The gain is about to be judged afresh, so the level of earlier takes says nothing.
  stream.voiceDbfs = -Infinity
  stream.guardFrame = Math.max(stream.guardFrame, stream.nowFrame - stream.frames(plan.preRollSeconds))
  let cut = await cutSpokenTake(stream, plan, stream.nowFrame, expected, 1)
  while (cut?.isFalseStart) cut = await cutSpokenTake(stream, plan, cut.endFrame, expected, 1)
  stopListening()
  if (signal.aborted || stream.isClosed) return undefined
  return (
    cut?.sink.samples() ?? stream.monitored(stream.audio.read(stream.nowFrame - stream.frames(waitSeconds)))
  )
}
