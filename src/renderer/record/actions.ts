import { defineStore } from 'pinia'
import { ref } from 'vue'
import { type BoothAction, promptSizeRange } from '../../common/contracts/booth'
import type { Prompt } from '../../common/contracts/script'
import { heardText, type Take } from '../../common/contracts/takes'
import { call } from '../bridge/studio'
import { asksAgain } from '../capture/next-step'
import { useActionStore } from '../shell/actions'
import { onUndoOrRedo } from '../shell/history-store'
import { isShown } from '../shell/router'
import { useBoothStore } from './booth-store'
import { usePromptStore } from './prompt-store'
import { useBoothSettings } from './settings'
import { useTakeStore } from './take-store'

export type BoothDialog = 'settings' | 'sound-check' | 'speakers' | 'correct' | 'note'

/** What the keys and buttons of Record do. */
export const useBoothActions = defineStore('record.actions', () => {
  const boothSettings = useBoothSettings()
  const booth = useBoothStore()
  const prompts = usePromptStore()
  const takes = useTakeStore()
  const dialog = ref<BoothDialog>()

  const goesOnAlone = (): boolean => Boolean(booth.run?.isGoing) && boothSettings.settings.mode !== 'manual'

  /** Moving keeps any open take. Hands-free and timed recording carry on at the new prompt. */
  function goTo(prompt: Prompt | undefined): void {
    if (!prompt || prompt.id === prompts.currentId) return
    const resumes = goesOnAlone()
    void booth.stop()
    prompts.currentId = prompt.id
    takes.latest = booth.remark = undefined
    if (resumes) void booth.start()
  }

  async function open(name: BoothDialog): Promise<void> {
    takes.stopPlaying()
    await booth.stop()
    if (name !== 'note' || takes.shown) dialog.value = name
  }

  async function play(): Promise<void> {
    if (takes.playing) return takes.stopPlaying()
    if (booth.phase === 'playing') return void booth.stop()
    const resumes = goesOnAlone()
    await booth.stop()
    const prompt = prompts.currentId
    if ((await takes.play()) && resumes && prompt === prompts.currentId) await booth.start()
  }

  /** Starts an open take over. Between takes it goes back to the prompt just recorded. */
  async function again(): Promise<void> {
    if (booth.phase === 'recording' && booth.run?.isGoing) await booth.abandon()
    else {
      await booth.stop()
      prompts.currentId = takes.latest?.prompt ?? prompts.currentId
    }
    await booth.start()
  }

  async function toggleUnwanted(): Promise<void> {
    const prompt = prompts.current
    if (!prompt) return
    const marking = call('script.markUnwanted', { prompts: [prompt.id], unwanted: !prompt.unwanted })
    if (!prompt.unwanted) passOn()
    await marking
  }

  /** Makes a change that may put a take right. If it was being asked again and now need not be, the booth moves on. */
  async function putRight({ id, prompt, speaker }: Take, change: () => Promise<unknown>): Promise<void> {
    if (prompts.broughtBack.delete(prompt)) await call('booth.queue', { prompt, speaker, queued: false })
    await change()
    booth.remark = undefined
    const [take] = await call('takes.rows', { takes: [id] })
    if (booth.phase === 'listening' && prompt === prompts.currentId && !asksAgain(take)) passOn()
  }

  /** Accepts the take in spite of its worst flag. */
  async function dismiss(): Promise<void> {
    const take = takes.shown
    const flag = take?.faults[0] ?? take?.flags[0]
    if (take && flag) await putRight(take, () => call('takes.dismissFlag', { take: take.id, flag }))
  }

  async function acceptHeard(): Promise<void> {
    const take = takes.shown
    const text = heardText(take)
    if (take && text) await putRight(take, () => call('takes.correctText', { take: take.id, text }))
  }

  /** Leaves the prompt on show for the next one to record, or stops if there is none. */
  function passOn(): void {
    if (prompts.upcoming) goTo(prompts.upcoming)
    else void booth.stop()
  }

  function resize(steps: number): void {
    const { min, max, step } = promptSizeRange
    boothSettings.set(
      'promptSizePx',
      Math.min(max, Math.max(min, boothSettings.settings.promptSizePx + steps * step))
    )
  }

  const handlers: Record<BoothAction, () => unknown> = {
    record: () => (booth.run?.isGoing ? booth.run.stop() : booth.start()),
    previous: () => goTo(prompts.neighbour(-1)),
    next: () => goTo(prompts.neighbour(1)),
    play,
    again,
    unwanted: toggleUnwanted,
    abandon() {
      takes.stopPlaying()
      return booth.abandon()
    },
    correct: () => prompts.current && open('correct'),
    dismiss,
    accept: acceptHeard,
    earlierTake: () => takes.step(-1),
    laterTake: () => takes.step(1),
    best: () => takes.shown && call('takes.chooseBest', { take: takes.shown.id }),
    note: () => open('note'),
    larger: () => resize(1),
    smaller: () => resize(-1),
    keys: () => booth.stop().then(() => useActionStore().run('keys'))
  }

  function act(action: BoothAction): void {
    if (!dialog.value) void handlers[action]()
  }

  // An edit of a take is undone where the speaker is; one of a prompt leads back to it.
  onUndoOrRedo(
    ({ prompt, take }) => !take && isShown('record') && goTo(prompts.prompts.find(({ id }) => id === prompt))
  )

  return { dialog, act, goTo, open }
})
