<script setup lang="ts">
import SpokenText from '../components/SpokenText.vue'

/** Keeps its height after the last prompt too. */
defineProps<{ text?: string }>()
</script>

<template>
  <p class="next muted">
    <template v-if="text">
      <span class="label">Next</span>
      <SpokenText class="truncate" :text="text" />
    </template>
  </p>
</template>

<style scoped>
.next {
  display: flex;
  flex: none;
  align-items: baseline;
  justify-content: center;
  gap: 0.7em;
  height: 2.4em;
  padding: 0.3em 1.5em 0;
  font-size: 1.15em;
}

.label {
  font-size: 0.72em;
  font-weight: 600;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}
</style>
