<script setup lang="ts">
import { computed } from 'vue'
import { type ActionName, actions } from '../../common/contracts/actions'
import AppDialog from '../components/AppDialog.vue'
import { shortcutOf } from './actions'
import { keyHelp } from './keys'

const everywhere = (Object.keys(actions) as ActionName[]).flatMap((name) => {
  const shortcut = shortcutOf(name)
  return shortcut
    ? [{ keys: name === 'keys' ? ['?', shortcut] : [shortcut], does: actions[name].label.replace('…', '') }]
    : []
})
const sections = computed(() => [
  ...[...keyHelp].map(({ title, rows }) => ({ title, rows: rows() })),
  { title: 'Everywhere', rows: everywhere }
])
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width-px="sections.length > 1 ? 760 : 420">
    <div class="sections">
      <section v-for="section in sections" :key="section.title">
        <h3>{{ section.title }}</h3>
        <dl>
          <div v-for="row in section.rows" :key="row.does" class="row">
            <dt class="grow">{{ row.does }}</dt>
            <dd class="row">
              <kbd v-for="key in row.keys" :key="key">{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.sections {
  columns: 260px;
  column-gap: var(--space-6);
}

section {
  break-inside: avoid;
}

section:not(:last-child) {
  margin-bottom: var(--space-5);
}

dl > div {
  padding: 5px 0;
  border-bottom: 1px solid var(--line);
}

dd {
  gap: var(--space-1);
}
</style>
