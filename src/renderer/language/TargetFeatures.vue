<script setup lang="ts">
import { computed, ref } from 'vue'
import { searchMatcher } from '../../common/search'
import SearchField from '../components/SearchField.vue'

/** A column for each phone and a row for each feature. The first feature is the phone. */
const { names, targets } = defineProps<{ names: string[]; targets: string[][] }>()
const search = ref('')
/** Keeps the table quick to draw while a long sentence is typed. */
const maxCells = 4000
const found = computed(() =>
  names
    .map((name, index) => ({ name, index }))
    .filter(({ name, index }) => index > 0 && searchMatcher(search.value)(name))
)
const shown = computed(() => found.value.slice(0, Math.ceil(maxCells / targets.length)))
</script>

<template>
  <div class="row">
    <SearchField v-model="search" label="Find a feature" />
    <span v-if="shown.length < found.length" class="muted small"
      >The first {{ shown.length }} of {{ found.length }}; search for the others.</span
    >
  </div>
  <div class="panel scrolls small" role="region" aria-label="Target features" tabindex="0">
    <table dir="ltr">
      <thead>
        <tr>
          <th>{{ names[0] }}</th>
          <th v-for="([phone], at) in targets" :key="at">{{ phone }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, index } in shown" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="(values, at) in targets" :key="at" :class="{ muted: values[index] === '0' }">
            {{ values[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scrolls {
  max-height: 380px;
  overflow: auto;
  contain: inline-size;
}

table {
  border-spacing: 0;
  white-space: nowrap;
}

th,
td {
  padding: 2px var(--space-2);
  border-bottom: 1px solid var(--line);
  text-align: center;
}

th {
  position: sticky;
  background: var(--surface-sunken);
}

thead th {
  top: 0;
  z-index: 1;
}

th:first-child {
  left: 0;
  font-weight: 400;
  text-align: start;
}

thead th:first-child {
  z-index: 2;
}
</style>
