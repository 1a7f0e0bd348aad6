<script setup lang="ts">
import { CircleQuestionMark, Monitor, Moon, Sun } from '@lucide/vue'
import { computed } from 'vue'
import { type ActionName, actions } from '../../common/actions'
import AppButton from '../components/AppButton.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import { shortcutOf, useActionStore } from './actions'
import { useThemeStore } from './theme'

const store = useActionStore()
const theme = useThemeStore()
const item = (name: ActionName): MenuItem => ({
  label: actions[name].label,
  shortcut: shortcutOf(name),
  run: () => store.run(name)
})

const themes = {
  system: { ...item('themeSystem'), icon: Monitor },
  light: { ...item('themeLight'), icon: Sun },
  dark: { ...item('themeDark'), icon: Moon }
}
const help = [item('keys'), item('showLog'), item('about')]
const chosen = computed(() => themes[theme.choice] ?? themes.system)
</script>

<template>
  <div class="row tools">
    <MenuButton :items="Object.values(themes)" align="start">
      <AppButton variant="ghost" :icon="chosen.icon" :label="`Appearance: ${chosen.label}`" />
    </MenuButton>
    <MenuButton :items="help" align="start">
      <AppButton variant="ghost" :icon="CircleQuestionMark" label="Help" />
    </MenuButton>
  </div>
</template>

<style scoped>
.tools {
  gap: 2px;
  padding: 0 var(--space-1);
}
</style>
