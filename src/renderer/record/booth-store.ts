import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { longestTakeSeconds, type Phase } from '../../common/contracts/booth'
import { UserError } from '../../common/failure'
import type { SpeakerId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import type { Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import type { Sound } from '../capture/cues'
import type { Microphone } from '../capture/microphone'
import type { NextStep } from '../capture/next-step'
import { type Capture, type RunContext, type Result, Run } from '../capture/run'
import { messageOf, notify } from '../shell/toasts'
import { beginCapture } from './capture-client'
import { useInputStore } from './input-store'
import { usePromptStore } from './prompt-store'
import { checkReading, refile } from './reading'
import { useBoothSettings } from './settings'
import { soundOf, useTakeStore } from './take-store'
import { type Message, verdictOn } from './verdict'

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

  const message = computed(() => {
    const take = takes.takes.find(({ id }) => id === takes.latest?.id)
    return remark.value ?? (take && verdictOn(take, take.prompt !== prompts.currentId, step.value))
  })

  function showPhase(next: Phase): void {
    phase.value = next
    phaseFrame.value = input.microphone?.stream.nowFrame ?? 0
    if (input.meter) input.meter.isRecording = next === 'recording' || next === 'finishing'
  }

  function showResult({ take, abandoned, reachedLimit }: Result): void {
    step.value = remark.value = undefined
    if (abandoned) {
      const restore = (): Promise<unknown> => call('takes.trash', { takes: [take.id], trashed: false })
      return void notify('The take was abandoned.', { action: { label: 'Keep it', run: restore } })
    }
    takes.showLatest(take)
    if (reachedLimit && run.value?.settings.mode !== 'hands-free')
      notify(`The take was stopped at ${longestTakeSeconds / 60} minutes, the longest that one can be.`, {
        stays: true
      })
  }

  function follow(take: Take, next: NextStep): boolean {
    step.value = next
    if (next === 'give-up')
      void call('takes.queueRetakes', {
        retakes: [{ prompt: take.prompt, speaker: take.speaker }],
        queued: true
      })
    if (next === 'stop' || take.flags.includes('recovered')) return false
    if (next === 'stay' || next === 'ask-again' || take.prompt !== prompts.currentId) return true
    const { upcoming } = prompts
    if (upcoming) prompts.currentId = upcoming.id
    return upcoming !== undefined
  }

  async function spokenPrompt({ id }: Prompt): Promise<Sound | undefined> {
    return call('booth.spokenPrompt', { prompt: id }).catch(
      (error) => void notify(`The prompt cannot be spoken. ${messageOf(error)}`)
    )
  }

  function contextFor({ stream, label }: Microphone, speaker: SpeakerId): RunContext {
    function captureOf(prompt: Prompt, onFailure?: () => void): Capture {
      const { channel, depth } = boothSettings.settings
      const slate = { prompt: prompt.id, speaker, device: label, format: stream.format, channel, depth }
      return beginCapture(slate, onFailure)
    }

    return {
      settings: () => boothSettings.settings,
      prompt: () => prompts.current,
      secondsPerLetter: () => prompts.secondsPerLetter,
      capture(prompt, startFrame, onFailure) {
        input.meter?.markRecordedSince(startFrame)
        return captureOf(prompt, onFailure)
      },
      async tryAsNext(take, channels) {
        const next = prompts.upcoming
        if (!next || take.prompt !== prompts.currentId) return undefined
        const copying = captureOf(next)
        copying.append(channels)
        const copy = await refile(take, copying)
        if (copy && take.prompt === prompts.currentId) prompts.currentId = next.id
        if (copy) showResult({ take: copy, abandoned: false, reachedLimit: false })
        return copy
      },
      checkReading,
      spokenPrompt,
      soundOf,
      showPhase,
      showForecast: (take) => (remark.value = verdictOn(take, take.prompt !== prompts.currentId)),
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

  watch(() => boothSettings.settings.mode, stop)

  return { phase, phaseFrame, run, message, remark, start, stop, abandon }
})
