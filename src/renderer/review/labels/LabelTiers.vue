<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { clamp } from '../../../common/clamp'
import { countOf } from '../../../common/format'
import { applyPins, facingEdge, movePin, type Pin } from '../../../common/contracts/label-pins'
import type { FrameSpan } from '../../../common/contracts/labels'
import type { Take } from '../../../common/contracts/takes'
import { useQuery } from '../../bridge/query'
import { call } from '../../bridge/studio'
import { useKeyHelp } from '../../shell/keys'
import { useProjectStore } from '../../shell/project-store'
import AppButton from '../../components/AppButton.vue'
import { settle } from '../../components/attempt'
import LabelTier from './LabelTier.vue'
import { type Boundary, phoneItems, wordItems } from './tier-items'

/** The words and phones of a take, on the waveform's axis of time. */
const { take, view } = defineProps<{ take: Take; view: FrameSpan }>()
const emit = defineEmits<{
  play: [startSeconds: number, endSeconds: number]
  /** The keyboard has moved to a label outside the view. */
  reveal: [frame: number]
}>()
const project = useProjectStore()

const takeId = computed(() => take.id)
const { data } = useQuery(['takes', 'language'], async () => {
  const id = takeId.value
  return { id, ...(await settle(call('labels.view', { take: id }))) }
})
const loaded = computed(() => (data.value?.id === take.id ? data.value : undefined))
const found = computed(() => loaded.value?.value)

/** The pins while a boundary is being moved, and until the studio has answered with them. */
const draft = shallowRef<Pin[]>()
/** The pins when the move began. */
let before: Pin[] | undefined
const announcement = ref('')
const pins = computed(() => draft.value ?? found.value?.pins ?? [])
const labels = computed(() => found.value?.labels && applyPins(found.value.labels, pins.value))
const corrections = computed(() => new Set(pins.value.map(({ frame }) => frame)).size)
const tiers = computed(() => {
  const doubtful = take.flags.includes('misread') ? found.value?.verdict.doubtful : undefined
  if (!labels.value) return []
  return [
    { name: 'Words', items: wordItems(labels.value, doubtful ?? []), lang: project.language, staggers: true },
    { name: 'Phones', items: phoneItems(labels.value), lang: undefined, staggers: false }
  ]
})

watch(found, () => before || (draft.value = undefined))
watch(takeId, () => (draft.value = before = undefined))

function move(boundary: Boundary, wanted: number, opensPause: boolean): void {
  before ??= pins.value
  const frame = Math.round(clamp(wanted, boundary.earliest, boundary.latest))
  const opens = opensPause && boundary.canOpen
  // A pause opens by shortening the word on the side that the pointer moves to.
  const isOwnSide = frame < boundary.frame === (boundary.edge % 2 === 1)
  const edge = opens && !isOwnSide ? facingEdge(boundary.edge) : boundary.edge
  draft.value = movePin(applyPins(found.value!.labels!, before), before, { edge, frame }, opens)
  announcement.value = `${(frame / take.rateHz).toFixed(3)} seconds`
}

async function save(next: Pin[]): Promise<void> {
  try {
    await call('labels.correct', { take: take.id, pins: next })
  } catch (error) {
    draft.value = undefined
    throw error
  }
}

async function commit(): Promise<void> {
  if (!before) return
  before = undefined
  await save(pins.value)
}

useKeyHelp('Words and phones', () => [
  { keys: ['←', '→'], does: 'Previous or next label' },
  { keys: ['Space', 'Enter'], does: 'Hear it' },
  { keys: ['Shift+←', 'Shift+→'], does: 'Move its end; with Ctrl too, its start' },
  { keys: ['Alt'], does: 'Hold while moving a boundary between words to open a pause' }
])
</script>

<template>
  <div class="tiers" role="group" aria-label="Labels" :aria-busy="!loaded">
    <template v-if="labels">
      <LabelTier
        v-for="tier in tiers"
        :key="tier.name"
        v-bind="tier"
        :class="tier.name.toLowerCase()"
        :labels="labels"
        :pins="pins"
        :view="view"
        @play="emit('play', $event.startFrame / take.rateHz, $event.endFrame / take.rateHz)"
        @reveal="emit('reveal', $event)"
        @move="move"
        @commit="commit"
      />
    </template>
    <p v-else class="absent small muted">
      {{ loaded ? `No labels. ${loaded.failure ?? found?.problem ?? ''}` : 'Finding the words…' }}
    </p>
    <span class="visually-hidden" aria-live="polite">{{ announcement }}</span>
  </div>
  <div v-if="corrections > 0" class="row corrections small muted">
    {{ countOf(corrections, 'boundary', 'boundaries') }} corrected
    <AppButton size="small" variant="ghost" @click="save([])">Reset</AppButton>
  </div>
</template>

<style scoped>
.tiers {
  position: relative;
  min-height: 63px;
  border: 1px solid var(--line);
  border-top: 0;
  font-size: var(--text-xs);
  direction: ltr;
}

.phones {
  border-top: 1px solid var(--line);
  color: var(--text-muted);
}

.absent {
  display: grid;
  place-content: center;
  min-height: 62px;
  padding: 0 var(--space-3);
  overflow-wrap: anywhere;
}

.corrections {
  justify-content: flex-end;
}
</style>
