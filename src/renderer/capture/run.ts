import type { BoothSettings, Gap, Judgement, Phase } from '../../common/contracts/booth'
import type { PromptId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import { readingLength } from '../../common/reading-time'
import type { Take } from '../../common/contracts/takes'
import { beepsHz, type Sound, playBeep, type Player, playUnrecorded } from './cues'
import { type Cut, cutKeyedTake, type CutPlan, cutSpokenTake, type TakeSink } from './cut-take'
import type { InputStream } from './input-stream'
import { type Expectation, expectationOf, isTooLittle } from './end-of-speech'
import { isLetPass, type NextStep, recentTakes, stepAfter } from './next-step'

/** A take on its way to the disk. */
export interface Capture extends TakeSink {
  /** Gives the stored take with the flags of its sound, or nothing if it holds no audio. */
  finish(ending: { gaps: Gap[]; interrupted: boolean; abandoned: boolean }): Promise<Take | undefined>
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
  /** Has the words of a stored take checked, and shows the verdict whenever it comes. It never rejects. */
  judge(take: Take, may: { beStray: boolean; beNext: boolean }): Promise<Judgement>
  /** Queues the prompt once its take turns out wrong, and then gives that take. It never rejects. */
  queueIfWrong(take: Take): Promise<Take | undefined>
  /** Makes a take's prompt the next to be recorded. */
  bringBack(take: Take): void
  spokenPrompt(prompt: Prompt): Promise<Sound | undefined>
  soundOf(take: Take): Promise<Sound>
  showPhase(phase: Phase): void
  /** Shows a verdict for the moment until `showResult` confirms it. Nothing is decided by it. */
  showForecast(take: Take): void
  showResult(result: Result): void
  showNothingRecorded(): void
  /** Shows what became of a take that was not kept as it was. */
  showOutcome(judgement: Judgement): void
  /** Acts on what follows a take. Gives false when no prompt is left. */
  follow(take: Take, step: NextStep): boolean
  /** Goes to a prompt that has been brought back. Gives false if there is none. */
  goBack(): boolean
}

/** A speaker is not kept waiting longer than this for the check of their words. */
const verdictWaitSeconds = 3
/** Except where it decides which prompt they are at: after a take that may be a cough, or the next prompt's. */
const placeWaitSeconds = 15
/** A take with less than this share of its expected speech may be a cough. */
const briefShare = 0.4
/** A further stray sound in a row counts as a take, so that a way of speaking cannot hold a speaker at one prompt. */
const mostStrays = 2
const doubleTapSeconds = 0.6

/** Everything from one press of Record until the booth is idle again: one take, or many without hands. */
export class Run {
  readonly settings: BoothSettings
  private phase: Phase = 'idle'
  // Each of these three aborts the ones before it.
  private readonly stopping = new AbortController()
  private readonly hurrying = new AbortController()
  private readonly halting = new AbortController()
  private abandoned = false
  private stopFrame = Infinity
  /** False from when a take's audio is complete. In manual recording the run then only tidies up. */
  private isCutting = true
  private readonly recent: Take[] = []
  /** The stray sounds since the last take. */
  private strays = 0
  /** The verdicts that were not waited for. None rejects. */
  private lateVerdicts: Promise<unknown> = Promise.resolve()
  /** The prompts that a late verdict has brought back, which each does only once. */
  private readonly broughtBack = new Set<PromptId>()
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
    this.stopFrame = Math.min(this.stopFrame, this.stream.nowFrame)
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
    const [judgement] = await Promise.all([this.judge(take, cut), this.playAfter(take)])
    if (this.abandoned) return undefined
    if (judgement && judgement.outcome !== 'kept') this.context.showOutcome(judgement)
    this.strays = judgement?.outcome === 'stray' ? this.strays + 1 : 0
    if (this.strays > 0) return cut.endFrame

    const judged = judgement?.take ?? take
    const step = stepAfter(judged, this.recent, this.settings)
    const hasNext = this.context.follow(judged, step)
    if (!judgement && (step === 'move-on' || step === 'let-pass')) this.followLateVerdict(take)
    this.recent.push(judged)
    if (this.recent.length > recentTakes) this.recent.shift()
    if (this.settings.mode === 'manual' || step === 'stop' || judged.flags.includes('recovered'))
      return undefined
    return hasNext ? cut.endFrame : this.awaitLateVerdicts()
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
    if (settings.mode === 'manual') return this.cutByKey(prompt, plan, fromFrame)
    if (settings.mode === 'timed')
      return cutKeyedTake(stream, plan, fromFrame, timedSeconds(prompt.text, settings))
    const expected = this.expect(prompt)
    let cut = await cutSpokenTake(stream, plan, fromFrame, expected, settings.patience)
    while (cut?.isFalseStart) {
      await cut.sink.discard()
      cut = await cutSpokenTake(stream, plan, cut.endFrame, expected, settings.patience)
    }
    return cut
  }

  /** Two presses in quick succession with nothing said between them make no take. */
  private async cutByKey(
    prompt: Prompt,
    plan: CutPlan<Capture>,
    fromFrame: number
  ): Promise<Cut<Capture> | undefined> {
    const cut = await cutKeyedTake(this.stream, plan, fromFrame)
    const isTap =
      !this.halting.signal.aborted && this.stopFrame - fromFrame < this.stream.frames(doubleTapSeconds)
    if (!isTap || !isTooLittle(cut.spokenSeconds, this.expect(prompt))) return cut
    this.isCutting = false
    await cut.sink.discard()
    if (!this.hurrying.signal.aborted) this.context.showNothingRecorded()
    return undefined
  }

  private expect({ text }: Pick<Prompt, 'text'>): Expectation {
    return expectationOf(text, this.context.secondsPerLetter())
  }

  private async save({ sink, gaps, reachedLimit, endedAsTold }: Cut<Capture>): Promise<Take | undefined> {
    const { abandoned, stream, settings } = this
    this.isCutting = false
    this.show('saving')
    const beeps = settings.stopBeep && !this.hurrying.signal.aborted && !stream.isClosed
    const beeping = beeps && playBeep(stream, this.player, beepsHz.stop, this.hurrying.signal)
    const finishing = sink.finish({ gaps, interrupted: stream.isClosed, abandoned })
    if (endedAsTold && !abandoned && !stream.isClosed) {
      const early = await Promise.race([sink.forecast(), finishing.then(() => undefined)])
      if (early) this.context.showForecast(early)
    }
    const take = await finishing
    if (take) this.context.showResult({ take, abandoned, reachedLimit })
    await beeping
    return abandoned ? undefined : take
  }

  private get waitsForVerdicts(): boolean {
    return this.settings.mode === 'hands-free' || (this.settings.mode === 'manual' && this.settings.moveOn)
  }

  /** Gives nothing if the verdict is not waited for, or does not come in time. */
  private async judge(take: Take, { spokenSeconds }: Cut<Capture>): Promise<Judgement | undefined> {
    const isHandsFree = this.settings.mode === 'hands-free' && !this.isOver
    // A speaker who is asked again may not have noticed, and have read on. That reading is not wasted.
    const beNext = isHandsFree && this.recent.at(-1)?.prompt === take.prompt
    const judging = this.context.judge(take, { beStray: isHandsFree && this.strays < mostStrays, beNext })
    if (!this.waitsForVerdicts) return undefined
    if (!this.settings.playBack) this.show('checking')
    const isBrief = isHandsFree && spokenSeconds < briefShare * this.expect(take).seconds
    const waiting = this.stream.wait(
      isBrief || beNext ? placeWaitSeconds : verdictWaitSeconds,
      this.hurrying.signal
    )
    return Promise.race([judging, waiting.then(() => undefined)])
  }

  /** The booth has moved on from a take whose words are not known yet. If they are wrong, its prompt comes back. */
  private followLateVerdict(take: Take): void {
    if (!this.waitsForVerdicts) return
    const verdict = this.context.queueIfWrong(take).then((wrong) => {
      if (!wrong) return
      const place = this.recent.indexOf(take)
      if (place >= 0) this.recent[place] = wrong
      if (this.broughtBack.has(take.prompt) || isLetPass('misread', this.recent)) return
      this.broughtBack.add(take.prompt)
      this.context.bringBack(wrong)
    })
    this.lateVerdicts = Promise.all([this.lateVerdicts, verdict])
  }

  /** At the end of the script. Gives the frame from which to record a prompt that has come back, if one has. */
  private async awaitLateVerdicts(): Promise<number | undefined> {
    if (!this.waitsForVerdicts || this.isOver) return undefined
    this.show('checking')
    await Promise.race([this.lateVerdicts, this.stream.waitForFrame(Infinity, this.stopping.signal)])
    return !this.isOver && this.context.goBack() ? this.stream.nowFrame : undefined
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
