<script setup lang="ts">
/** `share` runs from 0 to 1. Without it, the bar shows only that work goes on. */
defineProps<{ label: string; share?: number }>()
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="share === undefined ? undefined : Math.round(share * 100)"
  >
    <div v-if="share === undefined" class="fill roaming" />
    <div v-else class="fill" :style="{ width: `${share * 100}%` }" />
  </div>
</template>

<style scoped>
.track {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}

.fill {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}

.roaming {
  width: 30%;
  animation: roam 1.4s ease-in-out infinite;
}

@keyframes roam {
  from {
    translate: -100%;
  }

  to {
    translate: 340%;
  }
}
</style>
