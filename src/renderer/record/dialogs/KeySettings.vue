<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ref } from 'vue'
import type { BoothAction } from '../../../common/contracts/booth'
import AppButton from '../../components/AppButton.vue'
import { actionNames, actionOf, boothActions, keyCap, keyOf, keysOf, withKey, withoutKey } from '../keys'
import { useBoothSettings } from '../settings'

const own = useBoothSettings().field('keys')
const awaited = ref<BoothAction>()
const report = ref('To use a pedal or a clicker, choose + and press it.')

/** Tab must go on moving the focus, and a modifier is no key by itself. */
const reserved = ['Tab', 'Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'Dead']

function learn(event: KeyboardEvent, action: BoothAction): void {
  if (awaited.value !== action || reserved.includes(event.key)) return
  event.preventDefault()
  const key = keyOf(event)
  const holder = actionOf(key, own.value)
  own.value = withKey(own.value, action, key)
  awaited.value = undefined
  const loss = holder && holder !== action ? ` It no longer does “${boothActions[holder].does}”.` : ''
  report.value = `${keyCap(key)} now does “${boothActions[action].does}”.${loss}`
}
</script>

<template>
  <div class="row">
    <p class="grow muted small" role="status">{{ report }}</p>
    <AppButton size="small" :disabled="Object.keys(own).length === 0" @click="own = {}"
      >Restore the defaults</AppButton
    >
  </div>
  <ul>
    <li v-for="action in actionNames" :key="action" class="row">
      <span class="grow">{{ boothActions[action].does }}</span>
      <button
        v-for="key in keysOf(action, own)"
        :key="key"
        type="button"
        class="key"
        :aria-label="`Remove ${keyCap(key)}`"
        title="Remove this key"
        @click="own = withoutKey(own, action, key)"
      >
        <kbd>{{ keyCap(key) }} <X :size="10" /></kbd>
      </button>
      <span v-if="awaited === action" class="small waiting">Press a key…</span>
      <AppButton
        size="small"
        variant="ghost"
        :icon="Plus"
        :label="`Add a key for: ${boothActions[action].does}`"
        @click="awaited = awaited === action ? undefined : action"
        @keydown="learn($event, action)"
        @blur="awaited = undefined"
      />
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 0;
}

li {
  gap: var(--space-1);
  padding: 2px 0;
  border-top: 1px solid var(--line);
}

.key {
  padding: 2px 0;
  border: 0;
  background: none;
  cursor: pointer;
}

.waiting {
  color: var(--accent-text);
}
</style>
