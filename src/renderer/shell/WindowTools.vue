<script setup lang="ts">
import { CircleQuestionMark, Monitor, Moon, Sun } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../components/AppButton.vue'
import MenuButton from '../components/MenuButton.vue'
import { useActionStore } from './actions'
import { useThemeStore } from './theme'

const { menuItem } = useActionStore()
const theme = useThemeStore()

const themes = {
  system: { ...menuItem('themeSystem'), icon: Monitor },
  light: { ...menuItem('themeLight'), icon: Sun },
  dark: { ...menuItem('themeDark'), icon: Moon }
}
const help = [menuItem('keys'), menuItem('showLog'), menuItem('about')]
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
