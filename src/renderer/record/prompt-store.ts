import { defineStore } from 'pinia'
import { computed, reactive, ref, watch } from 'vue'
import type { PromptStatus } from '../../common/contracts/booth'
import type { PromptId } from '../../common/contracts/ids'
import { readingLength, usualSecondsPerLetter } from '../../common/reading-time'
import { recordingSeconds } from '../../common/contracts/recording-time'
import type { Prompt, Script } from '../../common/contracts/script'
import { sumBy } from '../../common/statistics'
import type { Take } from '../../common/contracts/takes'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'
import { chosenSpeaker, useSpeakerChoice } from './chosen-speaker'

export type PromptFilter = 'all' | 'to-record' | 'retake' | 'flagged'

/** The script and the speaker being recorded, and the place in the script. */
export const usePromptStore = defineStore('record.prompts', () => {
  const isOpen = (): boolean => isShown('record')
  const scriptChoice = useViewSetting('record.script', 0)
  const speakerChoice = useSpeakerChoice()
  const filter = ref<PromptFilter>('all')
  const currentId = ref<PromptId>()
  /** The prompts whose takes turned out wrong after the booth had moved on, each with the reason. */
  const broughtBack = reactive(new Map<PromptId, string>())

  const scripts = useQuery<Script[]>(['script'], () => call('script.list'), isOpen).data
  const speakers = useQuery(['takes'], () => call('speakers.list'), isOpen).data
  const script = computed(
    () =>
      scripts.value?.find(({ id }) => id === scriptChoice.value) ??
      scripts.value?.find(({ wanted }) => wanted > 0) ??
      scripts.value?.[0]
  )
  const speaker = computed(() => chosenSpeaker(speakers.value, speakerChoice.value))
  const scriptId = computed(() => script.value?.id)
  const speakerId = computed(() => speaker.value?.id)

  const loadedPrompts = useQuery<Prompt[]>(
    ['script'],
    () => call('script.prompts', { script: scriptId.value! }),
    () => isOpen() && scriptId.value !== undefined
  ).data
  const loadedProgress = useQuery(
    ['takes', 'script'],
    async () => {
      const of = { script: scriptId.value!, speaker: speakerId.value! }
      return { ...of, ...(await call('booth.progress', of)) }
    },
    () => isOpen() && scriptId.value !== undefined && speakerId.value !== undefined
  ).data

  /** Nothing while the answer is still that for another script or speaker. */
  const progress = computed(() => {
    const loaded = loadedProgress.value
    return loaded?.script === scriptId.value && loaded?.speaker === speakerId.value ? loaded : undefined
  })
  const isLoaded = computed(() => progress.value !== undefined)
  const prompts = computed(() =>
    isLoaded.value && loadedPrompts.value?.[0]?.script === scriptId.value ? loadedPrompts.value! : []
  )
  const places = computed(() => new Map(prompts.value.map(({ id }, index) => [id, index])))
  const lengths = computed(() => prompts.value.map(({ text }) => readingLength(text)))
  const recorded = computed(
    () =>
      new Map(
        progress.value?.prompts.map(([id, takes, status, isRecorded]) => [id, { takes, status, isRecorded }])
      )
  )
  const secondsPerLetter = computed(() => progress.value?.pace.secondsPerLetter ?? usualSecondsPerLetter)

  function stateOf({ id }: Prompt): { takes: number; status: PromptStatus; isRecorded: boolean } {
    return recorded.value.get(id) ?? { takes: 0, status: 'unrecorded', isRecorded: false }
  }

  function isOwed(prompt: Prompt): boolean {
    return !prompt.unwanted && ['unrecorded', 'retake'].includes(stateOf(prompt).status)
  }

  function passes(prompt: Prompt, by = filter.value): boolean {
    if (by === 'all') return true
    return by === 'to-record' ? isOwed(prompt) : !prompt.unwanted && stateOf(prompt).status === by
  }

  const index = computed(() => places.value.get(currentId.value!) ?? -1)
  const current = computed<Prompt | undefined>(() => prompts.value[index.value])
  /** The current prompt stays listed when a take makes it fail the filter. */
  const listed = computed(() =>
    filter.value === 'all'
      ? prompts.value
      : prompts.value.filter((prompt) => passes(prompt) || prompt === current.value)
  )

  const counts = computed(() => {
    const tally = { total: 0, recorded: 0, owed: 0, retake: 0, flagged: 0 }
    let letters = 0
    prompts.value.forEach((prompt, place) => {
      if (prompt.unwanted) return
      const { status, isRecorded } = stateOf(prompt)
      tally.total++
      if (isRecorded) tally.recorded++
      if (status === 'retake' || status === 'flagged') tally[status]++
      if (!isOwed(prompt)) return
      tally.owed++
      letters += lengths.value[place]
    })
    return { ...tally, secondsLeft: recordingSeconds({ prompts: tally.owed, letters }, progress.value?.pace) }
  })

  /** The parts of the retake queue that are not on show, this speaker's first. */
  const retakesElsewhere = computed(() =>
    (progress.value?.retakes ?? [])
      .filter(({ speaker, script }) => speaker !== speakerId.value || script !== scriptId.value)
      .sort((a, b) => Number(b.speaker === speakerId.value) - Number(a.speaker === speakerId.value))
  )
  /** In all scripts. */
  const speakersRetakes = computed(() =>
    sumBy(progress.value?.retakes ?? [], ({ speaker, prompts }) =>
      speaker === speakerId.value ? prompts : 0
    )
  )

  /** Where recording goes next: to a prompt that was brought back, on through the script, then to any that was passed over. */
  const upcoming = computed(() => {
    const back = [...broughtBack.keys()]
      .map((id) => prompts.value[places.value.get(id)!])
      .find((prompt) => prompt && !prompt.unwanted && prompt !== current.value)
    if (back) return back
    const isDue = (prompt: Prompt): boolean =>
      passes(prompt, filter.value === 'all' ? 'to-record' : filter.value)
    const later = prompts.value.find((prompt, place) => place > index.value && isDue(prompt))
    return (
      later ??
      prompts.value.find(
        (prompt, place) => place < index.value && isDue(prompt) && !stateOf(prompt).isRecorded
      )
    )
  })

  function neighbour(step: 1 | -1): Prompt | undefined {
    return listed.value[listed.value.indexOf(current.value!) + step]
  }

  /** Shows the first prompt that is still to be recorded. */
  function goToFirst(): void {
    const due = prompts.value.find((prompt) =>
      passes(prompt, filter.value === 'all' ? 'to-record' : filter.value)
    )
    const unrecorded =
      filter.value === 'all' && prompts.value.find((prompt) => isOwed(prompt) && !stateOf(prompt).isRecorded)
    currentId.value = (
      unrecorded ||
      (due ?? current.value ?? prompts.value.find(({ unwanted }) => !unwanted) ?? prompts.value[0])
    )?.id
  }

  /** Turns to a speaker's retake queue, which Record shows one script at a time. */
  function chooseRetakes(of: Pick<Take, 'speaker' | 'script'>): void {
    speakerChoice.value = of.speaker
    scriptChoice.value = of.script
    filter.value = 'retake'
  }

  /** Drops what was loaded, so that the next visit starts from fresh facts at the first unrecorded prompt. */
  function forget(): void {
    currentId.value = loadedProgress.value = loadedPrompts.value = undefined
    filter.value = 'all'
    broughtBack.clear()
  }

  watch(speakerId, () => (currentId.value = undefined), { flush: 'sync' })
  watch([speakerId, scriptId], () => broughtBack.clear())
  watch(currentId, (_, left) => left && broughtBack.delete(left), { flush: 'sync' })
  watch(prompts, () => current.value || goToFirst())
  watch(filter, () => {
    const isElsewhere = filter.value === 'retake' && counts.value.retake === 0 && speakersRetakes.value > 0
    if (isElsewhere) chooseRetakes(retakesElsewhere.value[0])
  })
  watch(filter, () => current.value && filter.value !== 'all' && goToFirst())

  return {
    scriptChoice,
    speakerChoice,
    filter,
    currentId,
    broughtBack,
    scripts,
    speakers,
    script,
    speaker,
    speakerId,
    progress,
    prompts,
    listed,
    index,
    current,
    upcoming,
    counts,
    retakesElsewhere,
    speakersRetakes,
    secondsPerLetter,
    stateOf,
    neighbour,
    chooseRetakes,
    forget
  }
})
