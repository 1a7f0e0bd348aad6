import { longestTakeSeconds, type Phase } from '../../common/contracts/booth'
import type { Ear } from './ear'
import { type Expectation, judgeReading } from './end-of-speech'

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
  /** Audio went missing in the device or its driver. */
  hasSplice: boolean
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

/** One take on its way from the ear to its sink. */
class OpenTake<Sink extends TakeSink> {
  private readonly sink: Sink
  private hasSplice = false
  private toldFrame = -Infinity
  sentFrame: number

  constructor(
    private readonly ear: Ear,
    private readonly plan: CutPlan<Sink>,
    readonly startFrame: number
  ) {
    this.sentFrame = startFrame
    this.sink = plan.openSink(startFrame)
    plan.onPhase('recording')
  }

  sendUpTo(frame: number): void {
    const toFrame = Math.min(frame, this.ear.nowFrame)
    if (toFrame <= this.sentFrame) return
    this.sink.append(this.ear.audio.read(this.sentFrame, toFrame))
    this.hasSplice ||= this.ear.lastSpliceFrame > this.startFrame && this.ear.lastSpliceFrame < toFrame
    this.sentFrame = toFrame
  }

  /** Streams until that frame. Gives false if the input closed or the signal aborted first. */
  async streamTo(frame: number, signal: AbortSignal): Promise<boolean> {
    for (let going = true; this.sentFrame < frame;) {
      this.sendUpTo(frame)
      if (!going) return false
      going = await this.ear.reach(Math.min(frame, this.sentFrame + this.ear.frames(sliceSeconds)), signal)
    }
    return true
  }

  /** Streams the post-roll, and on for as long as the speaker is still finishing a word. */
  async rollOut(): Promise<void> {
    const { ear, plan } = this
    if (plan.halt.aborted) return
    plan.onPhase('finishing')
    const endFrame = ear.nowFrame + ear.frames(plan.postRollSeconds)
    let going = await this.streamTo(endFrame - ear.frames(headStartSeconds), plan.halt)
    if (going && this.sentFrame < endFrame && this.endsInSilence()) {
      this.toldFrame = this.sentFrame
      this.sink.nearEnd?.()
    }
    going &&= await this.streamTo(endFrame, plan.halt)
    const lastFrame = this.sentFrame + (plan.postRollSeconds > 0 ? ear.frames(stretchSeconds.on) : 0)
    while (going && this.sentFrame < lastFrame && !this.endsInSilence()) {
      going = await this.streamTo(this.sentFrame + ear.frames(sliceSeconds), plan.halt)
    }
  }

  close({ isFalseStart = false, reachedLimit = false } = {}): Cut<Sink> {
    const { ear, sink, startFrame, hasSplice, sentFrame } = this
    const speech = ear.speechBetween(startFrame, sentFrame)
    // The next pre-roll may share this take's closing silence, but none of its speech.
    const quietFrame = Math.max(startFrame, this.speechEndFrame()) + ear.frames(2 * marginSeconds)
    ear.guardFrame = Math.min(sentFrame, quietFrame)
    if (speech.runs.length > 0 && !isFalseStart) ear.voiceDbfs = speech.voiceDbfs
    const endedAsTold = !hasSplice && this.speechEndFrame() < this.toldFrame
    return { sink, startFrame, endFrame: sentFrame, hasSplice, isFalseStart, reachedLimit, endedAsTold }
  }

  private endsInSilence(): boolean {
    return this.sentFrame - this.speechEndFrame() >= this.ear.frames(marginSeconds)
  }

  private speechEndFrame(): number {
    const last = this.ear.speechBetween(this.startFrame, this.sentFrame).runs.at(-1)
    return last ? this.ear.levels.frameAt(last.endStep) : -Infinity
  }
}

/** The start of the pre-roll, moved back to before any speech that it would begin in the middle of. */
function preRollStart(ear: Ear, atFrame: number, preRollSeconds: number): number {
  let start = atFrame - ear.frames(preRollSeconds)
  if (preRollSeconds === 0) return Math.max(start, ear.earliestFrame)
  const earliest = Math.max(ear.earliestFrame, start - ear.frames(stretchSeconds.back))
  const margin = ear.frames(marginSeconds)
  for (const run of ear.speechBetween(earliest).runs.reverse()) {
    if (ear.levels.frameAt(run.endStep) < start) break
    start = Math.min(start, ear.levels.frameAt(run.startStep) - margin)
  }
  return Math.max(start, earliest)
}

/** Cuts a take that started at `atFrame` and runs until it is stopped, or for `seconds` if that is given. */
export async function cutKeyedTake<Sink extends TakeSink>(
  ear: Ear,
  plan: CutPlan<Sink>,
  atFrame: number,
  seconds?: number
): Promise<Cut<Sink>> {
  const take = new OpenTake(ear, plan, preRollStart(ear, atFrame, plan.preRollSeconds))
  const limit = Math.min(seconds ?? Infinity, longestTakeSeconds)
  const ranOut = await take.streamTo(atFrame + ear.frames(limit), plan.stop)
  await take.rollOut()
  return take.close({ reachedLimit: ranOut && limit === longestTakeSeconds })
}

/** Waits for speech that goes on after `fromFrame`. Gives the frame at which it began, and the one at which that was known. */
async function awaitOnset(
  ear: Ear,
  fromFrame: number,
  stop: AbortSignal
): Promise<[number, number] | undefined> {
  const slice = ear.frames(sliceSeconds)
  const fromStep = ear.levels.stepAt(fromFrame)
  for (
    let frame = Math.max(fromFrame, ear.earliestFrame) + slice;
    await ear.reach(frame, stop);
    frame += slice
  ) {
    const { runs } = ear.speechBetween(
      Math.max(ear.earliestFrame, frame - ear.frames(stretchSeconds.back)),
      frame
    )
    const first = runs.find((run) => run.endStep > fromStep)
    if (first) return [ear.levels.frameAt(first.startStep), frame]
  }
  return undefined
}

/**
 * Waits for speech after `fromFrame`, and cuts a take that ends when the speaker has finished. Gives nothing
 * if it is stopped before anything was said. It works through any audio that it is behind on, so a slow
 * verdict on the last take loses no word of this one.
 */
export async function cutSpokenTake<Sink extends TakeSink>(
  ear: Ear,
  plan: CutPlan<Sink>,
  fromFrame: number,
  expected: Expectation,
  patience: number
): Promise<Cut<Sink> | undefined> {
  plan.onPhase('listening')
  const heard = await awaitOnset(ear, fromFrame, plan.stop)
  if (!heard) return undefined
  const [onsetFrame, heardFrame] = heard
  // A soft first consonant comes before the onset that can be detected.
  const preRollSeconds = Math.max(plan.preRollSeconds, marginSeconds) + marginSeconds
  const take = new OpenTake(ear, plan, preRollStart(ear, onsetFrame, preRollSeconds))
  const lastFrame = onsetFrame + ear.frames(Math.min(longestTakeSeconds, expected.seconds * 3 + 15))
  for (let frame = heardFrame; await ear.reach(frame, plan.stop); frame += ear.frames(sliceSeconds)) {
    take.sendUpTo(frame)
    const speech = ear.speechBetween(take.startFrame, frame)
    const reading = judgeReading(speech, ear.levels.stepAt(frame), expected, patience)
    if (reading !== 'speaking') return take.close({ isFalseStart: reading !== 'finished' })
    if (frame >= lastFrame) return take.close({ reachedLimit: true })
  }
  take.sendUpTo(ear.nowFrame)
  await take.rollOut()
  return take.close()
}
