import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { type Judgement, longestTakeSeconds, type Phase } from '../../common/contracts/booth'
import { UserError } from '../../common/failure'
import type { Flag } from '../../common/contracts/flags'
import type { SpeakerId, TakeId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import type { Sound } from '../capture/cues'
import type { Microphone } from '../capture/microphone'
import type { NextStep } from '../capture/next-step'
import { type RunContext, type Result, Run } from '../capture/run'
import { messageOf, notify } from '../shell/toasts'
import { beginCapture } from './capture-client'
import { useInputStore } from './input-store'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'
import { soundOf, useTakeStore } from './take-store'
import { explainFlag, foremostFlag, type Message, steadyFlags, verdictOn } from './verdict'

/** The run under way, and what it has to say. */
export const useBoothStore = defineStore('record.booth', () => {
  const boothSettings = useBoothSettings()
  const input = useInputStore()
  const prompts = usePromptStore()
  const takes = useTakeStore()

  const phase = ref<Phase>('idle')
  /** The frame at which the phase began. */
  const phaseFrame = ref(0)
  const run = shallowRef<Run>()
  const step = ref<NextStep>()
  /** Said in place of the verdict on the last take. */
  const remark = ref<Message>()
  /** Each run starts when the one before it has saved its take. */
  let turn = Promise.resolve()
  /** The takes whose words are being checked. */
  const checking = reactive(new Set<TakeId>())
  const unjudged = ref<string>()
  /** For a recording session and a steady flag, the take on which it was said. */
  const saidOn = reactive(new Map<string, TakeId>())

  function verdictFor(take: Take, next?: NextStep, isBeingChecked = checking.has(take.id)): Message {
    return verdictOn(take, {
      isElsewhere: take.prompt !== prompts.currentId,
      step: next,
      newlySteady: steadyFlags.filter((flag) => saidOn.get(`${take.session} ${flag}`) === take.id),
      isBeingChecked,
      isBroughtBack: prompts.broughtBack.has(take.prompt) && take.prompt !== prompts.currentId,
      unjudged: unjudged.value
    })
  }

  const message = computed(() => {
    const take = takes.takes.find(({ id }) => id === takes.latest?.id)
    return remark.value ?? (take && verdictFor(take, step.value))
  })

  function showPhase(next: Phase): void {
    phase.value = next
    phaseFrame.value = input.microphone?.stream.nowFrame ?? 0
    if (input.meter) input.meter.isRecording = next === 'recording' || next === 'finishing'
  }

  /** A steady flag waits for a take on which no worse fault would hide it. */
  function noteSteadyFlags(take: Take): void {
    const keyOf = (flag: Flag): string => `${take.session} ${flag}`
    const said = foremostFlag(
      take,
      steadyFlags.filter((flag) => (saidOn.get(keyOf(flag)) ?? take.id) === take.id)
    )
    for (const flag of steadyFlags) {
      if (flag === said) saidOn.set(keyOf(flag), take.id)
      else if (saidOn.get(keyOf(flag)) === take.id) saidOn.delete(keyOf(flag))
    }
  }

  function showResult({ take, abandoned, reachedLimit }: Result): void {
    step.value = remark.value = undefined
    if (abandoned) {
      const restore = (): Promise<unknown> => call('takes.trash', { takes: [take.id], trashed: false })
      return void notify('The take was abandoned.', { action: { label: 'Keep it', run: restore } })
    }
    noteSteadyFlags(take)
    takes.showLatest(take)
    prompts.broughtBack.delete(take.prompt)
    if (reachedLimit && run.value?.settings.mode !== 'hands-free')
      notify(`The take was stopped at ${longestTakeSeconds / 60} minutes, the longest that one can be.`, {
        stays: true
      })
  }

  function follow(take: Take, next: NextStep): boolean {
    step.value = next
    if (next === 'give-up')
      void call('booth.queue', { prompt: take.prompt, speaker: take.speaker, queued: true })
    const stays = ['stay', 'ask-again', 'stop'].includes(next) || take.flags.includes('recovered')
    return stays || take.prompt !== prompts.currentId || goTo(prompts.upcoming)
  }

  /** A prompt that a late verdict has brought back comes with the reason. */
  function goTo(prompt: Prompt | undefined): boolean {
    if (!prompt) return false
    const reason = prompts.broughtBack.get(prompt.id)
    prompts.currentId = prompt.id
    if (reason === undefined) return true
    takes.latest = undefined
    remark.value = { tone: 'warning', title: 'Please read this one again.', text: reason }
    return true
  }

  async function judge(take: Take, may: { beStray: boolean; beNext: boolean }): Promise<Judgement> {
    const next = may.beNext && take.prompt === prompts.currentId ? prompts.upcoming?.id : undefined
    checking.add(take.id)
    // The studio logs a check that fails, and the speaker must not be stopped by it.
    const judgement = await call('booth.judge', { take: take.id, mayBeStray: may.beStray, next }).catch(
      (): Judgement => ({ outcome: 'kept', take })
    )
    checking.delete(take.id)
    unjudged.value = judgement.unjudged
    noteSteadyFlags(judgement.take)
    if (judgement.outcome === 'kept' && takes.latest?.id === take.id) takes.latest = judgement.take
    return judgement
  }

  function showOutcome({ outcome, take }: Judgement): void {
    if (outcome === 'refiled') {
      if (run.value?.isGoing) prompts.currentId = take.prompt
      return showResult({ take, abandoned: false, reachedLimit: false })
    }
    takes.latest = undefined
    remark.value = {
      tone: 'info',
      title: 'That was no reading.',
      text: 'The sound is in the trash. Read when you are ready.'
    }
  }

  async function spokenPrompt({ id }: Prompt): Promise<Sound | undefined> {
    return call('booth.spokenPrompt', { prompt: id }).catch(
      (error) => void notify(`The prompt cannot be spoken. ${messageOf(error)}`)
    )
  }

  function contextFor({ stream, label }: Microphone, speaker: SpeakerId): RunContext {
    return {
      settings: () => boothSettings.settings,
      prompt: () => prompts.current,
      secondsPerLetter: () => prompts.secondsPerLetter,
      capture(prompt, startFrame, onFailure) {
        input.meter?.markRecordedSince(startFrame)
        const { channel, depth } = boothSettings.settings
        const slate = { prompt: prompt.id, speaker, device: label, format: stream.format, channel, depth }
        return beginCapture(slate, onFailure)
      },
      judge,
      queueIfWrong: (take) => call('booth.queueIfWrong', { take: take.id }).catch(() => undefined),
      bringBack(take) {
        if (take.speaker === prompts.speakerId)
          prompts.broughtBack.set(take.prompt, explainFlag(take, take.flags[0]))
      },
      goBack: () =>
        goTo(prompts.upcoming ?? (prompts.broughtBack.has(prompts.currentId!) ? prompts.current : undefined)),
      showNothingRecorded() {
        remark.value = {
          tone: 'info',
          title: 'Nothing was recorded.',
          text: 'It was stopped again before anything was said.'
        }
      },
      showOutcome,
      spokenPrompt,
      soundOf,
      showPhase,
      showForecast: (take) => {
        noteSteadyFlags(take)
        remark.value = verdictFor(take, undefined, true)
      },
      showResult,
      follow
    }
  }

  function showFailure(error: unknown): void {
    // The studio keeps the take of a project that was closed, and a lost connection has a banner of its own.
    if (error instanceof UserError && ['no-project', 'disconnected'].includes(error.code)) return
    remark.value = { tone: 'error', title: 'Recording has stopped.', text: messageOf(error) }
    if (!(error instanceof UserError)) throw error
  }

  /** Starts recording. The take begins at this moment, even if the last one is still being saved. */
  async function start(): Promise<void> {
    // A microphone that is still opening records from its very first frame.
    const pressFrame = input.microphone?.stream.nowFrame ?? 0
    if (!input.microphone && !input.failure) await input.open()
    const { microphone } = input
    if (!microphone || !prompts.current || run.value?.isGoing) return
    takes.stopPlaying()
    run.value?.hurry()
    remark.value = takes.latest = undefined

    const next = (run.value = new Run(
      microphone.stream,
      input.loudspeaker,
      contextFor(microphone, prompts.speakerId!)
    ))
    const ended = turn
      .then(() => next.start(pressFrame))
      .finally(() => run.value === next && (run.value = undefined))
    turn = ended.catch(() => undefined)
    await ended.catch(showFailure)
  }

  /** Ends the run because the user has turned to something else, and settles once its take is saved. */
  function stop(): Promise<void> {
    run.value?.hurry()
    return turn
  }

  function abandon(): Promise<void> {
    run.value?.abandon()
    return turn
  }

  /** The chosen microphone takes over from its stand-in between takes, and recording goes on with it. */
  async function changeMicrophone(): Promise<void> {
    const resumes = run.value?.isGoing
    await stop()
    await input.reopen()
    if (!input.microphone || input.microphone.isStandIn) return
    notify(`“${input.microphone.label}” is plugged in, and is now recording.`)
    if (resumes) await start()
  }

  watch(() => boothSettings.settings.mode, stop)
  watch(
    () => input.isChosenBack && ['idle', 'listening', 'cue'].includes(phase.value),
    (isDue) => isDue && changeMicrophone()
  )

  return { phase, phaseFrame, run, message, remark, verdictFor, start, stop, abandon }
})
