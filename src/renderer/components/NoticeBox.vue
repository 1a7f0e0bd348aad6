<script setup lang="ts">
import { X } from '@lucide/vue'
import AppButton from './AppButton.vue'
import { type Tone, toneIcons } from './tones'

const { tone = 'info' } = defineProps<{ tone?: Tone; title?: string; closable?: boolean }>()
const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <div :class="['notice', `tone-${tone}`]" :role="tone === 'error' ? 'alert' : 'status'">
    <component :is="toneIcons[tone]" :size="18" />
    <div class="words">
      <strong v-if="title">{{ title }}</strong>
      <div><slot /></div>
    </div>
    <div v-if="$slots.actions || closable" class="row">
      <slot name="actions" />
      <AppButton
        v-if="closable"
        variant="ghost"
        size="small"
        :icon="X"
        label="Close this message"
        @click="emit('close')"
      />
    </div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2) 10px;
  padding: 10px var(--space-3);
  border-radius: var(--radius);
}

.notice > div {
  color: var(--text);
}

.words {
  flex: 1 1 160px;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
