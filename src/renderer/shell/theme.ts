import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { host } from '../bridge/studio'
import { usePreference } from './app-store'

export const useThemeStore = defineStore('shell.theme', () => {
  const choice = usePreference<'system' | 'light' | 'dark'>('theme', 'system')
  const darkSystem = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(darkSystem.matches)
  const isDark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))

  darkSystem.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))
  watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), {
    flush: 'sync'
  })
  watchEffect(() => void host.setTheme(choice.value))

  /** A token's value, such as that of `--accent`, for drawing on a canvas. An effect that calls it follows the theme. */
  function token(name: string): string {
    void isDark.value
    return getComputedStyle(document.documentElement).getPropertyValue(name).trim()
  }

  return { choice, isDark, token }
})
