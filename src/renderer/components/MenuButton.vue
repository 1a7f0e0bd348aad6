<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger
} from 'reka-ui'
import type { MenuItem } from './menu-item'

/** Opens a menu from the one button in its slot. */
const { align = 'end' } = defineProps<{ items: MenuItem[]; align?: 'start' | 'end' }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu-popup" :align="align" :side-offset="4" :collision-padding="8">
        <template v-for="item in items" :key="item.label">
          <DropdownMenuSeparator v-if="item.startsGroup" class="menu-line" />
          <DropdownMenuItem class="menu-item" :disabled="item.disabled" @select="item.run()">
            <component :is="item.icon" v-if="item.icon" :size="16" class="muted" />
            <span class="grow">{{ item.label }}</span>
            <span v-if="item.shortcut" class="muted small">{{ item.shortcut }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<!-- Not scoped: the menu is drawn outside this component. -->
<style>
.menu-popup {
  z-index: 20;
  min-width: 200px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: var(--space-1);
  overflow: auto;
  border-radius: var(--radius-lg);
  outline: none;
  background: var(--surface);
  box-shadow: var(--shadow);
}

.menu-item {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 10px;
  border-radius: var(--radius);
  outline: none;
  white-space: nowrap;
  cursor: pointer;
}

.menu-item > .small {
  margin-left: var(--space-4);
}

.menu-item[data-highlighted] {
  background: var(--accent-tint);
}

.menu-item[data-disabled] {
  opacity: 0.5;
  cursor: default;
}

.menu-line {
  margin: var(--space-1) 0;
  border-top: 1px solid var(--line);
}
</style>
