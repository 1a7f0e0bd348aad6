<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { describeMismatch, type UnitMismatch } from '../../../common/contracts/labels'
import { call } from '../../bridge/studio'
import AppButton from '../../components/AppButton.vue'
import { useAttempt } from '../../components/attempt'
import NoticeBox from '../../components/NoticeBox.vue'

const { mismatch, folder } = defineProps<{ mismatch: UnitMismatch; folder: string }>()
/** `saved` carries what still differs, if anything. */
const emit = defineEmits<{ saved: [remaining: UnitMismatch | undefined]; skip: [] }>()

const unitsAround = 5
const field = useTemplateRef('field')
const draft = ref('')
const { attempt, failure } = useAttempt()

const nearby = computed(() => {
  const { position, labelPhones, featurePhones } = mismatch
  const first = Math.max(0, position - unitsAround)
  const end = Math.min(position + unitsAround + 1, Math.max(labelPhones.length, featurePhones.length))
  return Array.from({ length: end - first }, (_, at) => first + at)
})
const rows = computed(() => ({ Labels: mismatch.labelPhones, Features: mismatch.featurePhones }))
/** With as many labels as features, the one that differs most likely has the wrong name. */
const replacement = computed(() =>
  mismatch.labelPhones.length === mismatch.featurePhones.length
    ? mismatch.featurePhones[mismatch.position]
    : undefined
)
const faultyLine = computed(() => mismatch.labels.split('\n').indexOf('#') + 1 + mismatch.position)

watch(
  [() => mismatch, field],
  () => {
    draft.value = mismatch.labels
    failure.value = undefined
    requestAnimationFrame(() => {
      const box = field.value
      if (box)
        box.scrollTop =
          (box.scrollHeight * faultyLine.value) / mismatch.labels.split('\n').length - box.clientHeight / 2
    })
  },
  { immediate: true }
)

function save(labels: string): Promise<void> {
  return attempt(async () =>
    emit('saved', await call('labels.fixUnits', { folder, name: mismatch.name, labels }))
  )
}

function rename(phone: string): Promise<void> {
  const lines = mismatch.labels.split('\n')
  lines[faultyLine.value] = [...lines[faultyLine.value].split(' ', 2), phone].join(' ')
  return save(lines.join('\n'))
}
</script>

<template>
  <div class="stack">
    <p>{{ describeMismatch(mismatch) }}</p>
    <table class="small">
      <tbody>
        <tr v-for="(phones, name) in rows" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="at in nearby" :key="at" :class="{ differs: at === mismatch.position }">
            {{ phones[at] }}
          </td>
        </tr>
      </tbody>
    </table>
    <textarea
      ref="field"
      v-model="draft"
      rows="7"
      spellcheck="false"
      :aria-label="`Unit labels of ${mismatch.name}`"
    />
    <NoticeBox v-if="failure" tone="error">{{ failure }}</NoticeBox>
    <div class="row">
      <AppButton v-if="replacement" size="small" @click="rename(replacement)"
        >Change to “{{ replacement }}”</AppButton
      >
      <AppButton size="small" :disabled="draft === mismatch.labels" @click="save(draft)"
        >Save and check</AppButton
      >
      <span class="grow" />
      <AppButton size="small" @click="emit('skip')">Skip this one</AppButton>
    </div>
  </div>
</template>

<style scoped>
table {
  align-self: flex-start;
  border-collapse: collapse;
}

th {
  padding-right: var(--space-3);
  text-align: start;
}

td {
  min-width: 30px;
  padding: 2px var(--space-1);
  border: 1px solid var(--line);
  text-align: center;
}

.differs {
  border: 2px solid var(--warning);
  background: var(--warning-tint);
  font-weight: 600;
}

textarea {
  font: var(--text-sm) / 1.5 var(--font-mono);
}
</style>
