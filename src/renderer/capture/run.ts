import type { BoothSettings, Phase } from '../../common/contracts/booth'
import type { Prompt } from '../../common/contracts/script'
import { readingLength } from '../../common/reading-time'
import type { Take } from '../../common/contracts/takes'
import { beepsHz, type Sound, playBeep, type Player, playUnrecorded } from './cues'
import { type Cut, cutKeyedTake, type CutPlan, cutSpokenTake, type TakeSink } from './cut-take'
import type { InputStream } from './input-stream'
import { expectationOf } from './end-of-speech'
import { type NextStep, stepAfter } from './next-step'

/** A take on its way to the disk. */
export interface Capture extends TakeSink {
  /** Gives the stored and checked take, or nothing if it holds no audio. */
  finish(ending: { dropout: boolean; interrupted: boolean; abandoned: boolean }): Promise<Take | undefined>
  /** To be called straight after `finish`. The take as soon as it is stored, with what was found before `nearEnd`. */
  forecast(): Promise<Take | undefined>
  discard(): Promise<void>
}

export interface Result {
  take: Take
  abandoned: boolean
  reachedLimit: boolean
}

/** What a run needs of the project and the screen. */
export interface RunContext {
  settings(): BoothSettings
  prompt(): Prompt | undefined
  secondsPerLetter(): number
  /** `onFailure` is called when the audio can no longer be stored. */
  capture(prompt: Prompt, startFrame: number, onFailure: () => void): Capture
  /** The take again, once its words have been compared with the prompt. */
  checkReading(take: Take): Promise<Take>
  /** If the audio of a misread take is a reading of the next prompt, makes it that prompt's take and moves there. */
  tryAsNext(take: Take, channels: Float32Array[]): Promise<Take | undefined>
  spokenPrompt(prompt: Prompt): Promise<Sound | undefined>
  soundOf(take: Take): Promise<Sound>
  showPhase(phase: Phase): void
  /** Shows a verdict for the moment until `showResult` confirms it. Nothing is decided by it. */
  showForecast(take: Take): void
  showResult(result: Result): void
  /** Acts on what follows a take. Gives false when no prompt is left. */
  follow(take: Take, step: NextStep): boolean
}

/** A speaker is not kept waiting longer than this for the check of their words. Its flag may still come. */
const readingCheckSeconds = 3

/** Everything from one press of Record until the booth is idle again: one take, or many without hands. */
export class Run {
  readonly settings: BoothSettings
  private phase: Phase = 'idle'
  // Each of these three aborts the ones before it.
  private readonly stopping = new AbortController()
  private readonly hurrying = new AbortController()
  private readonly halting = new AbortController()
  private abandoned = false
  /** False from when a take's audio is complete. In manual recording the run then only tidies up. */
  private isCutting = true
  private readonly recent: Take[] = []
  /** The prompt on show when Record was pressed, which the user may have left by the time the run starts. */
  private readonly firstPrompt?: Prompt

  constructor(
    private readonly stream: InputStream,
    private readonly player: Player,
    private readonly context: RunContext
  ) {
    this.settings = context.settings()
    this.firstPrompt = context.prompt()
  }

  /** Whether it would go on recording by itself. */
  get isGoing(): boolean {
    if (this.stopping.signal.aborted) return false
    return this.settings.mode !== 'manual' || this.isCutting
  }

  /** Ends the run, keeping the open take with its post-roll. */
  stop(): void {
    this.stopping.abort()
    if (this.phase === 'playing') this.hurrying.abort()
  }

  /** Stops, and leaves out the beep and the playback that would follow, because the user has gone on. */
  hurry(): void {
    this.hurrying.abort()
    this.stop()
  }

  /** Ends the run at once, keeping what has been heard. */
  halt(): void {
    this.halting.abort()
    this.hurry()
  }

  /** Ends the run at once, and puts the open take in the trash. */
  abandon(): void {
    this.abandoned = true
    this.halt()
  }

  async start(pressFrame: number): Promise<void> {
    try {
      if (this.halting.signal.aborted) return
      let fromFrame = await this.recordPrompt(this.firstPrompt, pressFrame)
      while (fromFrame !== undefined && !this.isOver)
        fromFrame = await this.recordPrompt(this.context.prompt(), fromFrame)
    } finally {
      this.stop()
      this.show('idle')
    }
  }

  private get isOver(): boolean {
    return this.stopping.signal.aborted || this.stream.isClosed
  }

  private show(phase: Phase): void {
    this.phase = phase
    this.context.showPhase(phase)
  }

  /** Gives the frame from which to record the next prompt, or nothing to end the run. */
  private async recordPrompt(prompt: Prompt | undefined, fromFrame: number): Promise<number | undefined> {
    const cut = prompt && (await this.cut(prompt, await this.cue(prompt, fromFrame)))
    const take = cut && (await this.save(cut))
    if (!take) return undefined
    const [checked] = await Promise.all([this.judge(take), this.playAfter(take)])
    const judged = (await this.readAhead(checked, cut)) ?? checked
    if (this.abandoned) return undefined
    const goesOn = this.context.follow(judged, stepAfter(judged, this.recent, this.settings))
    this.recent.push(judged)
    if (this.recent.length > 10) this.recent.shift()
    return goesOn && this.settings.mode !== 'manual' ? cut.endFrame : undefined
  }

  /** Plays what comes before a take, and gives the frame at which the take begins. */
  private async cue(prompt: Prompt, fromFrame: number): Promise<number> {
    const { stream, player, settings } = this
    const { signal } = this.stopping
    const pauses = settings.mode === 'timed' && this.recent.length > 0
    if (!settings.speakPrompt && !settings.startBeep && !pauses) return fromFrame
    this.show('cue')
    const spoken = settings.speakPrompt ? await this.context.spokenPrompt(prompt) : undefined
    if (spoken) {
      await playUnrecorded(stream, player, spoken, signal)
      await stream.waitForFrame(stream.guardFrame + stream.frames(settings.pauseAfterPromptMs / 1000), signal)
    } else if (pauses) await stream.wait(settings.pauseBetweenMs / 1000, signal)
    if (settings.startBeep && !this.isOver) await playBeep(stream, player, beepsHz.start, signal)
    return stream.nowFrame
  }

  private async cut(prompt: Prompt, fromFrame: number): Promise<Cut<Capture> | undefined> {
    const { stream, settings } = this
    if (!(await stream.outwaitGuard(this.halting.signal))) return undefined
    if (this.isOver && this.phase === 'cue') return undefined
    const plan: CutPlan<Capture> = {
      preRollSeconds: settings.preRollMs / 1000,
      postRollSeconds: settings.postRollMs / 1000,
      openSink: (startFrame) => this.context.capture(prompt, startFrame, () => this.halt()),
      onPhase: (phase) => this.show(phase),
      stop: this.stopping.signal,
      halt: this.halting.signal
    }
    if (settings.mode === 'manual') return cutKeyedTake(stream, plan, fromFrame)
    if (settings.mode === 'timed')
      return cutKeyedTake(stream, plan, fromFrame, timedSeconds(prompt.text, settings))
    const expected = expectationOf(prompt.text, this.context.secondsPerLetter())
    let cut = await cutSpokenTake(stream, plan, fromFrame, expected, settings.patience)
    while (cut?.isFalseStart) {
      await cut.sink.discard()
      cut = await cutSpokenTake(stream, plan, cut.endFrame, expected, settings.patience)
    }
    return cut
  }

  private async save({
    sink,
    hasSplice,
    reachedLimit,
    endedAsTold
  }: Cut<Capture>): Promise<Take | undefined> {
    const { abandoned, stream, settings } = this
    this.isCutting = false
    this.show('saving')
    const beeps = settings.stopBeep && !this.hurrying.signal.aborted && !stream.isClosed
    const beeping = beeps && playBeep(stream, this.player, beepsHz.stop, this.hurrying.signal)
    const finishing = sink.finish({ dropout: hasSplice, interrupted: stream.isClosed, abandoned })
    if (endedAsTold && !abandoned && !stream.isClosed) {
      const early = await Promise.race([sink.forecast(), finishing.then(() => undefined)])
      if (early) this.context.showForecast(early)
    }
    const take = await finishing
    if (take) this.context.showResult({ take, abandoned, reachedLimit })
    await beeping
    return abandoned ? undefined : take
  }

  private async judge(take: Take): Promise<Take> {
    const checked = this.context.checkReading(take)
    if (this.settings.mode !== 'hands-free' && !this.settings.moveOn) return take
    if (!this.settings.playBack) this.show('checking')
    return Promise.race([
      checked,
      this.stream.wait(readingCheckSeconds, this.hurrying.signal).then(() => take)
    ])
  }

  /** A speaker who is asked again may not have noticed, and have read on. That reading is not wasted. */
  private async readAhead(take: Take, { startFrame, endFrame }: Cut<Capture>): Promise<Take | undefined> {
    const wasAskedAgain = this.settings.mode === 'hands-free' && this.recent.at(-1)?.prompt === take.prompt
    const isHeld = startFrame >= this.stream.audio.startFrame
    if (!wasAskedAgain || !isHeld || !take.flags.includes('misread') || this.isOver) return undefined
    return this.context.tryAsNext(take, this.stream.audio.read(startFrame, endFrame))
  }

  private async playAfter(take: Take): Promise<void> {
    if (!this.settings.playBack || this.hurrying.signal.aborted || this.stream.isClosed) return
    const sound = await this.context.soundOf(take)
    this.show('playing')
    await playUnrecorded(this.stream, this.player, sound, this.hurrying.signal)
  }
}

/** How long the microphone stays open for a prompt in timed recording. */
export function timedSeconds(text: string, settings: BoothSettings): number {
  const letters = Math.max([...text].length, readingLength(text))
  return (letters * settings.timePerLetterMs + settings.timeAddedMs) / 1000
}
