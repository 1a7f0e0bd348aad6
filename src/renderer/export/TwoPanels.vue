<template>
  <div class="panels">
    <section class="panel padded stack settings" aria-label="Settings"><slot name="settings" /></section>
    <slot />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(340px, 42%, 460px) minmax(0, 1fr);
  gap: var(--space-4);
  min-height: 310px;
}

.settings {
  position: relative;
  gap: var(--space-4);
  overflow-y: auto;
}

@container screen (max-width: 680px) {
  .panels {
    flex: none;
    grid-template: auto 420px / minmax(0, 1fr);
  }
}
</style>
