import { type Gap, longestTakeSeconds, type Phase } from '../../common/contracts/booth'
import type { InputStream } from './input-stream'
import { type Expectation, judgeReading } from './end-of-speech'
import { spokenSeconds } from './speech'

/** Where the audio of a take goes while it is spoken. */
export interface TakeSink {
  append(channels: Float32Array[]): void
  /** Says that the speech is over, and that only the last of the post-roll is likely to follow. */
  nearEnd?(): void
}

export interface CutPlan<Sink extends TakeSink> {
  preRollSeconds: number
  postRollSeconds: number
  openSink(startFrame: number): Sink
  onPhase(phase: Phase): void
  /** Ends the take after its post-roll. */
  stop: AbortSignal
  /** Ends the take at once. It is never aborted without `stop`. */
  halt: AbortSignal
}

export interface Cut<Sink extends TakeSink> {
  sink: Sink
  startFrame: number
  endFrame: number
  /** Where audio went missing on its way from the device. */
  gaps: Gap[]
  spokenSeconds: number
  /** A hands-free take that turned out to be a cough or a knock. */
  isFalseStart: boolean
  reachedLimit: boolean
  /** The sink was told that the end was near, and nothing but silence did follow. */
  endedAsTold: boolean
}

/** How often audio leaves for the disk, which is the most that the window ever holds alone. */
const sliceSeconds = 0.05
/** How much further a roll may stretch to take in speech that it would otherwise cut. */
const stretchSeconds = { back: 3, on: 1.5 }
/** The silence that a stretched roll leaves beside the speech. */
const marginSeconds = 0.3
/** The end of the post-roll, during which the rest of the take is already being checked. */
const headStartSeconds = 0.2

/** One take on its way from the stream to its sink. */
class OpenTake<Sink extends TakeSink> {
  private readonly sink: Sink
  private toldFrame = -Infinity
  sentFrame: number

  constructor(
    private readonly stream: InputStream,
    private readonly plan: CutPlan<Sink>,
    readonly startFrame: number
  ) {
    this.sentFrame = startFrame
    this.sink = plan.openSink(startFrame)
    plan.onPhase('recording')
  }

  sendUpTo(frame: number): void {
    const toFrame = Math.min(frame, this.stream.nowFrame)
    if (toFrame <= this.sentFrame) return
    this.sink.append(this.stream.audio.read(this.sentFrame, toFrame))
    this.sentFrame = toFrame
  }

  /** Streams until that frame. Gives false if the input closed or the signal aborted first. */
  async streamTo(frame: number, signal: AbortSignal): Promise<boolean> {
    for (let going = true; this.sentFrame < frame;) {
      this.sendUpTo(frame)
      if (!going) return false
      going = await this.stream.waitForFrame(
        Math.min(frame, this.sentFrame + this.stream.frames(sliceSeconds)),
        signal
      )
    }
    return true
  }

  /** Streams the post-roll, and on for as long as the speaker is still finishing a word. */
  async rollOut(): Promise<void> {
    const { stream, plan } = this
    if (plan.halt.aborted) return
    plan.onPhase('finishing')
    // A busy window is behind the microphone, and a key means the moment at which it was pressed.
    const behindFrames = plan.stop.aborted ? stream.losses.queuedFrames : 0
    const endFrame = stream.nowFrame + behindFrames + stream.frames(plan.postRollSeconds)
    let going = await this.streamTo(endFrame - stream.frames(headStartSeconds), plan.halt)
    if (going && this.sentFrame < endFrame && this.endsInSilence()) {
      this.toldFrame = this.sentFrame
      this.sink.nearEnd?.()
    }
    going &&= await this.streamTo(endFrame, plan.halt)
    const lastFrame = this.sentFrame + (plan.postRollSeconds > 0 ? stream.frames(stretchSeconds.on) : 0)
    while (going && this.sentFrame < lastFrame && !this.endsInSilence()) {
      going = await this.streamTo(this.sentFrame + stream.frames(sliceSeconds), plan.halt)
    }
  }

  close({ isFalseStart = false, reachedLimit = false } = {}): Cut<Sink> {
    const { stream, sink, startFrame, sentFrame } = this
    const gaps = stream.losses.between(startFrame, sentFrame)
    const speech = stream.speechBetween(startFrame, sentFrame)
    // The next pre-roll may share this take's closing silence, but none of its speech.
    const quietFrame = Math.max(startFrame, this.speechEndFrame()) + stream.frames(2 * marginSeconds)
    stream.guardFrame = Math.min(sentFrame, quietFrame)
    if (speech.runs.length > 0 && !isFalseStart) stream.voiceDbfs = speech.voiceDbfs
    const endedAsTold = gaps.length === 0 && this.speechEndFrame() < this.toldFrame
    return {
      sink,
      startFrame,
      endFrame: sentFrame,
      gaps,
      spokenSeconds: spokenSeconds(speech.runs),
      isFalseStart,
      reachedLimit,
      endedAsTold
    }
  }

  private endsInSilence(): boolean {
    return this.sentFrame - this.speechEndFrame() >= this.stream.frames(marginSeconds)
  }

  private speechEndFrame(): number {
    const last = this.stream.speechBetween(this.startFrame, this.sentFrame).runs.at(-1)
    return last ? this.stream.levels.frameAt(last.endStep) : -Infinity
  }
}

/** The start of the pre-roll, moved back to before any speech that it would begin in the middle of. */
function preRollStart(stream: InputStream, atFrame: number, preRollSeconds: number): number {
  let start = atFrame - stream.frames(preRollSeconds)
  if (preRollSeconds === 0) return Math.max(start, stream.earliestFrame)
  const earliest = Math.max(stream.earliestFrame, start - stream.frames(stretchSeconds.back))
  const margin = stream.frames(marginSeconds)
  for (const run of stream.speechBetween(earliest).runs.reverse()) {
    if (stream.levels.frameAt(run.endStep) < start) break
    start = Math.min(start, stream.levels.frameAt(run.startStep) - margin)
  }
  return Math.max(start, earliest)
}

/** Cuts a take that started at `atFrame` and runs until it is stopped, or for `seconds` if that is given. */
export async function cutKeyedTake<Sink extends TakeSink>(
  stream: InputStream,
  plan: CutPlan<Sink>,
  atFrame: number,
  seconds?: number
): Promise<Cut<Sink>> {
  const take = new OpenTake(stream, plan, preRollStart(stream, atFrame, plan.preRollSeconds))
  const limit = Math.min(seconds ?? Infinity, longestTakeSeconds)
  const ranOut = await take.streamTo(atFrame + stream.frames(limit), plan.stop)
  await take.rollOut()
  return take.close({ reachedLimit: ranOut && limit === longestTakeSeconds })
}

/** Waits for speech that goes on after `fromFrame`. Gives the frame at which it began, and the one at which that was known. */
async function awaitOnset(
  stream: InputStream,
  fromFrame: number,
  stop: AbortSignal
): Promise<[number, number] | undefined> {
  const slice = stream.frames(sliceSeconds)
  const fromStep = stream.levels.stepAt(fromFrame)
  for (
    let frame = Math.max(fromFrame, stream.earliestFrame) + slice;
    await stream.waitForFrame(frame, stop);
    frame += slice
  ) {
    const { runs } = stream.speechBetween(
      Math.max(stream.earliestFrame, frame - stream.frames(stretchSeconds.back)),
      frame
    )
    const first = runs.find((run) => run.endStep > fromStep)
    if (first) return [stream.levels.frameAt(first.startStep), frame]
  }
  return undefined
}

/**
 * Waits for speech after `fromFrame`, and cuts a take that ends when the speaker has finished. Gives nothing
 * if it is stopped before anything was said. It works through any audio that it is behind on, so a slow
 * verdict on the last take loses no word of this one.
 */
export async function cutSpokenTake<Sink extends TakeSink>(
  stream: InputStream,
  plan: CutPlan<Sink>,
  fromFrame: number,
  expected: Expectation,
  patience: number
): Promise<Cut<Sink> | undefined> {
  plan.onPhase('listening')
  const heard = await awaitOnset(stream, fromFrame, plan.stop)
  if (!heard) return undefined
  const [onsetFrame, heardFrame] = heard
  // A soft first consonant comes before the onset that can be detected.
  const preRollSeconds = Math.max(plan.preRollSeconds, marginSeconds) + marginSeconds
  const take = new OpenTake(stream, plan, preRollStart(stream, onsetFrame, preRollSeconds))
  const lastFrame = onsetFrame + stream.frames(Math.min(longestTakeSeconds, expected.seconds * 3 + 15))
  for (
    let frame = heardFrame;
    await stream.waitForFrame(frame, plan.stop);
    frame += stream.frames(sliceSeconds)
  ) {
    take.sendUpTo(frame)
    const speech = stream.speechBetween(take.startFrame, frame)
    const reading = judgeReading(speech, stream.levels.stepAt(frame), expected, patience)
    if (reading !== 'speaking') return take.close({ isFalseStart: reading !== 'finished' })
    if (frame >= lastFrame) return take.close({ reachedLimit: true })
  }
  take.sendUpTo(stream.nowFrame)
  await take.rollOut()
  return take.close()
}
