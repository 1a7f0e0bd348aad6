import { defineStore } from 'pinia'
import { computed, type ComputedRef } from 'vue'
import type { Topic } from '../../common/contracts/events'
import type { ScriptId } from '../../common/contracts/ids'
import type { Prompt } from '../../common/contracts/script'
import { useQuery } from '../bridge/query'
import { call } from '../bridge/studio'
import { chosenSpeaker, useSpeakerChoice } from '../record/chosen-speaker'
import { useViewSetting } from '../shell/project-store'
import { isShown } from '../shell/router'

/** The scripts, and everything that the screen shows of the chosen one. */
export const useScriptStore = defineStore('script', () => {
  const shown = (): boolean => isShown('script')
  const list = useQuery(['script'], () => call('script.list'), shown)
  const removed = useQuery(['script'], () => call('script.removed'), shown)
  const corpus = useQuery(['corpus'], () => call('corpus.summary'), shown)
  const chosenId = useViewSetting<number>('script.chosen', 0)
  const script = computed(
    () => list.data.value?.find(({ id }) => id === chosenId.value) ?? list.data.value?.at(-1)
  )
  const id = computed(() => script.value?.id)

  /** Stays fresh for the chosen script, and is undefined rather than another script's while it loads. */
  function ofScript<T>(
    topics: Topic[],
    load: (script: ScriptId) => Promise<T>
  ): { value: ComputedRef<T | undefined>; set(value: T): void } {
    const query = useQuery<{ script: ScriptId; value: T }>(
      topics,
      async () => {
        const script = id.value!
        return { script, value: await load(script) }
      },
      () => shown() && id.value !== undefined
    )
    return {
      value: computed(() => (query.data.value?.script === id.value ? query.data.value?.value : undefined)),
      set: (value) => (query.data.value = { script: id.value!, value })
    }
  }

  const prompts = ofScript(['script'], (script) => call('script.prompts', { script }))
  const origin = ofScript(['script'], (script) => call('script.origin', { script }))
  const recorded = ofScript(
    ['script', 'takes'],
    async (script) => new Set(await call('script.recorded', { script }))
  )
  const coverage = ofScript(['script', 'corpus', 'language', 'takes'], (script) =>
    call('script.coverageInDetail', { script })
  )

  /** The pace of the speaker who is chosen on Record, so that both screens name the same time. */
  const speakerChoice = useSpeakerChoice()
  const pace = ofScript(['takes'], async (script) => {
    const chosen = speakerChoice.value
    const speaker = chosenSpeaker(await call('speakers.list'), chosen)!
    return (await call('booth.progress', { script, speaker: speaker.id })).pace
  })

  /** `wish`, or the first of "wish 2", "wish 3", … that no script has. */
  function freeName(wish: string): string {
    const names = new Set(list.data.value?.map(({ name }) => name))
    let name = wish
    for (let copy = 2; names.has(name); copy++) name = `${wish} ${copy}`
    return name
  }

  return {
    scripts: list.data,
    removed: removed.data,
    corpus: corpus.data,
    chosenId,
    script,
    prompts: prompts.value,
    origin: origin.value,
    recorded: recorded.value,
    coverage: coverage.value,
    pace: pace.value,
    freeName,
    /** Shows a change before the studio has confirmed it. */
    showPrompts: (changed: Prompt[]): void => prompts.set(changed)
  }
})
