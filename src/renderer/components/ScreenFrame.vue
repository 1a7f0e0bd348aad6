<script setup lang="ts">
defineProps<{
  title: string
  /** One line: what the screen is for, or its state. */
  summary?: string
  /** The body takes the window's height, for lists that scroll inside it. Otherwise the page scrolls. */
  fills?: boolean
}>()
</script>

<template>
  <section :class="['screen', { fills }]">
    <header>
      <div class="heading">
        <h1>{{ title }}</h1>
        <p v-if="summary" class="muted small">{{ summary }}</p>
      </div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <div class="body"><slot /></div>
  </section>
</template>

<style scoped>
.screen {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  gap: var(--space-4);
  padding: var(--space-4) var(--space-5) var(--space-5);
  container: screen / inline-size;
}

/* Below this height, as at 200% zoom, the whole screen scrolls rather than crushing its lists. */
.fills {
  flex: 1 0 560px;
  min-height: 0;
}

header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2) var(--space-4);
  min-height: 46px;
}

.heading {
  flex: 1 1 220px;
  min-width: 0;
}

.body {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-4);
  min-height: 0;
}

@media (max-width: 860px) {
  .screen {
    padding: var(--space-3);
  }
}
</style>
