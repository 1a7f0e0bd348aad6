import { usualSecondsPerLetter } from '../../common/reading-time'
import { cutSpokenTake, type TakeSink } from './cut-take'
import type { Ear } from './ear'
import { expectationOf } from './end-of-speech'

/** Holds a short recording in memory, for a test that is no take. */
class MemorySink implements TakeSink {
  private readonly pieces: Float32Array[] = []

  constructor(private readonly ear: Ear) {}

  append(channels: Float32Array[]): void {
    this.pieces.push(this.ear.monitored(channels))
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
  ear: Ear,
  seconds: number,
  signal: AbortSignal
): Promise<Float32Array | undefined> {
  const fromFrame = ear.nowFrame
  return (await ear.wait(seconds, signal)) ? ear.monitored(ear.audio.read(fromFrame)) : undefined
}

/** A reading of `text`, ended as a hands-free take is. If none has begun after `waitSeconds`, what was heard instead. */
export async function sampleReading(
  ear: Ear,
  text: string,
  waitSeconds: number,
  signal: AbortSignal
): Promise<Float32Array | undefined> {
  const stopping = new AbortController()
  const expected = expectationOf(text, usualSecondsPerLetter)
  const lastFrame = ear.nowFrame + ear.frames(waitSeconds)
  let isWaiting = true
  const stopListening = ear.listen(
    () => (signal.aborted || (isWaiting && ear.nowFrame > lastFrame)) && stopping.abort()
  )
  const plan = {
    preRollSeconds: 0.3,
    postRollSeconds: 0,
    openSink: () => new MemorySink(ear),
    onPhase: (phase: string) => (isWaiting = phase === 'listening'),
    stop: stopping.signal,
    halt: stopping.signal
  }
  // The gain is about to be judged afresh, so the level of earlier takes says nothing.
  ear.voiceDbfs = -Infinity
  ear.guardFrame = Math.max(ear.guardFrame, ear.nowFrame - ear.frames(plan.preRollSeconds))
  let cut = await cutSpokenTake(ear, plan, ear.nowFrame, expected, 1)
  while (cut?.isFalseStart) cut = await cutSpokenTake(ear, plan, cut.endFrame, expected, 1)
  stopListening()
  if (signal.aborted || ear.isClosed) return undefined
  return cut?.sink.samples() ?? ear.monitored(ear.audio.read(ear.nowFrame - ear.frames(waitSeconds)))
}
